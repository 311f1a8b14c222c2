using System.Diagnostics.CodeAnalysis;
using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Curves;

/// <summary>Solves a curve's pillars one at a time, shortest first.</summary>
internal static class CurveBootstrap
{
    /// <summary>The forward rate between two pillars is sought within plus or minus this, as a fraction.</summary>
    private const double MaxForward = 3;

    /// <summary>
    /// Brent's method stops on the residual as well as the step, so the accuracy must stay above rounding noise.
    /// </summary>
    private const double Accuracy = 1e-14;

    public static bool TryBuild(
        DateOnly date,
        IReadOnlyList<CurvePoint> points,
        [NotNullWhen(true)] out DiscountCurve? curve,
        [NotNullWhen(false)] out string? error
    )
    {
        curve = null;
        error = CurvePointChecks.FindInvalidValue(points);
        if (error is not null)
        {
            return false;
        }

        List<double> years = [0];
        List<double> logDiscounts = [0];
        foreach (var point in LastOnEachDate(date, points))
        {
            var pillarYears = date.YearsUntil(point.Tenor.After(date));
            double logDiscount;
            if (point.Type != RateType.Par)
            {
                logDiscount = -Rate.FromPercent(point.RatePct).Fraction * pillarYears;
            }
            else if (!TrySolvePar(ParCashFlows(date, point), years, logDiscounts, out logDiscount))
            {
                error = DescribeUnsolvable(point);
                return false;
            }

            years.Add(pillarYears);
            logDiscounts.Add(logDiscount);
        }

        curve = new DiscountCurve([.. years], [.. logDiscounts]);
        return true;
    }

    /// <summary>The points in order of date. Of those on one date, only the last in the list is kept.</summary>
    private static IEnumerable<CurvePoint> LastOnEachDate(DateOnly date, IReadOnlyList<CurvePoint> points) =>
        points
            .GroupBy(point => point.Tenor.After(date))
            .OrderBy(sameDate => sameDate.Key)
            .Select(sameDate => sameDate.Last());

    /// <summary>The coupon at which a bond of this tenor is worth its face on a curve of this date.</summary>
    public static Rate ParYield(DiscountCurve curve, DateOnly date, Tenor tenor, int frequency)
    {
        var atFullCoupon = ParCashFlows(
            date,
            new CurvePoint(tenor, RatePct: 100, RateType.Par, frequency, DayCount.ActualActual)
        );
        var faceValue = curve.Discount(atFullCoupon[^1].Years);
        var annuity = atFullCoupon.Sum(flow => flow.Cash * curve.Discount(flow.Years)) - faceValue;
        return Rate.FromFraction((1 - faceValue) / annuity);
    }

    /// <summary>The par bond's payments per unit of face, earliest first. A tenor in days pays once.</summary>
    private static List<(double Years, double Cash)> ParCashFlows(DateOnly date, CurvePoint point)
    {
        var couponRate = Rate.FromPercent(point.RatePct).Fraction;
        var monthsPerPeriod = DateMath.MonthsPerYear / point.Frequency;

        // The periods count back from the tenor, so a short one comes first.
        List<(double Years, double Cash)> flows = [];
        var end = point.Tenor.After(date);
        var endMonths = point.Tenor.Months;
        while (end > date)
        {
            var startMonths = Math.Max(endMonths - monthsPerPeriod, 0);
            var start = date.AddMonths(startMonths);
            var coupon = couponRate * YearFraction(point.DayCount, start, end, endMonths - startMonths);
            var principal = flows.Count == 0 ? 1 : 0;
            flows.Add((date.YearsUntil(end), coupon + principal));
            end = start;
            endMonths = startMonths;
        }

        flows.Reverse();
        return flows;
    }

    /// <summary>The years that a period accrues. The only period of a tenor in days has no months.</summary>
    private static double YearFraction(DayCount dayCount, DateOnly start, DateOnly end, int months)
    {
        if (dayCount == DayCount.Actual360)
        {
            return start.DaysUntil(end) / DateMath.DaysPer360Year;
        }

        if (dayCount == DayCount.Actual365Fixed || months == 0)
        {
            return start.YearsUntil(end);
        }

        return (double)months / DateMath.MonthsPerYear;
    }

    /// <summary>Finds the forward rate after the last solved pillar that makes a par bond worth its face.</summary>
    /// <param name="flows">The par bond's payments.</param>
    /// <param name="years">The times of the pillars solved so far.</param>
    /// <param name="logDiscounts">The logarithms of their discount factors.</param>
    /// <param name="logDiscount">The logarithm of the discount factor at the bond's maturity.</param>
    private static bool TrySolvePar(
        List<(double Years, double Cash)> flows,
        List<double> years,
        List<double> logDiscounts,
        out double logDiscount
    )
    {
        var lastYears = years[^1];
        var lastLogDiscount = logDiscounts[^1];
        double LogDiscountAt(double time, double forward) => lastLogDiscount - (forward * (time - lastYears));

        var solved = new PiecewiseLinear([.. years], [.. logDiscounts]);
        var earlierFlows = flows.Where(flow => flow.Years <= lastYears);
        var earlierValue = earlierFlows.Sum(flow => flow.Cash * Math.Exp(solved.At(flow.Years)));
        var laterFlows = flows.FindAll(flow => flow.Years > lastYears);

        double ValueOverPar(double forward)
        {
            var value = earlierValue - 1;
            foreach (var (time, cash) in laterFlows)
            {
                value += cash * Math.Exp(LogDiscountAt(time, forward));
            }

            return value;
        }

        var isFound = RootSearch.TryFind(ValueOverPar, -MaxForward, MaxForward, Accuracy, out var parForward);
        logDiscount = LogDiscountAt(flows[^1].Years, parForward);
        return isFound;
    }

    private static string DescribeUnsolvable(CurvePoint point) =>
        ArgumentErrors.Describe(
            $"the {point.Tenor} par rate",
            FormattableString.Invariant($"{point.RatePct}%"),
            "a rate that some discount factor reprices, given the shorter pillars"
        );
}
