using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing;

/// <summary>Solves a curve's pillars one at a time, shortest first.</summary>
internal static class CurveBootstrap
{
    /// <summary>The forward rate between two pillars is sought within plus or minus this, as a fraction.</summary>
    private const double MaxForward = 3;

    public static bool TryBuild(
        DateOnly date,
        IReadOnlyList<CurvePoint> points,
        [NotNullWhen(true)] out DiscountCurve? curve,
        [NotNullWhen(false)] out string? error
    )
    {
        curve = null;
        if (
            points.Count == 0
            || points.Any(p => !p.Tenor.IsValid || !double.IsFinite(p.RatePct) || !BondTerms.IsFrequency(p.Frequency))
        )
        {
            error =
                "a curve needs at least one point, each with a tenor from 1D to 100Y, a finite rate and a frequency that divides 12";
            return false;
        }

        List<double> years = [0],
            logDiscounts = [0];
        foreach (var point in points.GroupBy(p => p.Tenor.After(date)).OrderBy(g => g.Key).Select(g => g.Last()))
        {
            var time = date.YearsUntil(point.Tenor.After(date));
            var logDiscount = -point.RatePct / 100 * time;
            if (
                point.Type == RateType.Par
                && !TrySolvePar(CashFlows(date, point), years, logDiscounts, out logDiscount)
            )
            {
                error = FormattableString.Invariant(
                    $"the {point.Tenor} par rate is {point.RatePct}%; expected a rate that some discount factor reprices, given the shorter pillars"
                );
                return false;
            }

            years.Add(time);
            logDiscounts.Add(logDiscount);
        }

        (curve, error) = (new DiscountCurve([.. years], [.. logDiscounts]), null);
        return true;
    }

    /// <summary>The par bond's payments per unit of face, earliest first. A tenor in days pays once.</summary>
    private static List<(double Years, double Cash)> CashFlows(DateOnly date, CurvePoint point)
    {
        List<(double Years, double Cash)> flows = [];
        var step = 12 / point.Frequency;
        var months = point.Tenor.Months;
        for (var end = point.Tenor.After(date); end > date; months -= step)
        {
            var startMonths = Math.Max(months - step, 0);
            var start = date.AddMonths(startMonths);
            var accrual = point.DayCount switch
            {
                DayCount.Actual360 => start.DaysUntil(end) / 360.0,
                DayCount.Actual365Fixed => start.YearsUntil(end),
                _ => months == 0 ? start.YearsUntil(end) : (months - startMonths) / 12.0,
            };
            flows.Add((date.YearsUntil(end), (point.RatePct / 100 * accrual) + (flows.Count == 0 ? 1 : 0)));
            end = start;
        }

        flows.Reverse();
        return flows;
    }

    private static bool TrySolvePar(
        List<(double Years, double Cash)> flows,
        List<double> years,
        List<double> logDiscounts,
        out double logDiscount
    )
    {
        double start = years[^1],
            logStart = logDiscounts[^1];
        var known = new DiscountCurve([.. years], [.. logDiscounts]);
        var settled = flows.Where(f => f.Years <= start).Sum(f => f.Cash * known.Discount(f.Years));
        var open = flows.FindAll(f => f.Years > start);

        double Mispricing(double forward)
        {
            var value = settled - 1;
            foreach (var (time, cash) in open)
            {
                value += cash * Math.Exp(logStart - (forward * (time - start)));
            }

            return value;
        }

        // Brent's method stops on the residual as well as the step, so the accuracy must stay above rounding noise.
        var found = Brent.TryFindRoot(Mispricing, -MaxForward, MaxForward, 1e-14, 200, out var root);
        logDiscount = logStart - (root * (flows[^1].Years - start));
        return found;
    }
}
