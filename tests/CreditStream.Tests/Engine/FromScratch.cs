namespace CreditStream.Tests.Engine;

/// <summary>
/// The model with no state and no caches: it works an issuer out from the whole history of events. It knows nothing of
/// held quotes or the maturity adjustment.
/// </summary>
internal static class FromScratch
{
    public static (int Bonds, double Spread, double Adjusted, double Liquidity)? Evaluate(
        List<MarketEvent> history,
        string issuer,
        DateTime asOf,
        EngineSettings settings
    )
    {
        DiscountCurve Curve(CurveKind kind, DateTime time) =>
            history
                .Where(e => e.Kind == EventKind.Curve && e.Curve.Kind == kind && e.Time <= time)
                .OrderBy(e => e.Time)
                .LastOrDefault()
                is { Kind: EventKind.Curve } e
                ? e.Curve.Discount
                : null;
        MarketEvent? Latest(IEnumerable<MarketEvent> quotes) =>
            quotes.OrderBy(e => e.Time).Cast<MarketEvent?>().LastOrDefault() is { } e
            && asOf - e.Time <= TimeSpan.FromDays(31)
                ? e
                : null;

        List<(Bond Bond, double Life, double Spread, double Swap)> points = [];
        foreach (
            var bond in history
                .Where(e => e.Kind == EventKind.Bond)
                .GroupBy(e => e.BondId)
                .Select(terms => terms.Last().Bond)
                .Where(bond => bond?.Issuer == issuer)
        )
        {
            var sinceDefined = history
                .Skip(history.FindLastIndex(e => e.Kind == EventKind.Bond && e.BondId == bond.Id && e.Bond is null) + 1)
                .SkipWhile(e => !(e.Kind == EventKind.Bond && e.BondId == bond.Id));
            var life = (bond.Terms.Maturity.DayNumber - DateOnly.FromDateTime(asOf).DayNumber) / 365.0;
            if (
                bond.AmountOutstanding >= 1e7
                && life is >= 1 and < 10
                && Latest(
                    sinceDefined.Where(e => e.Kind == EventKind.BondQuote && e.BondQuote.BondId == bond.Id)
                )?.BondQuote
                    is { } quote
                && Curve(CurveKind.Benchmark, quote.Time) is { } benchmark
            )
            {
                var date = DateOnly.FromDateTime(quote.Time);
                var settled = new SettledBond(bond.Terms, bond.Terms.SettlementDate(date));
                var yield =
                    quote.Type == QuoteType.Yield
                        ? quote.Bid.Value / 100
                        : settled.YieldFromDirtyPrice(quote.Bid.Value + settled.Accrued).Fraction;
                double Over(DiscountCurve curve) =>
                    1e4 * (yield - settled.YieldFromDirtyPrice(settled.DirtyPriceFromCurve(curve, date)).Fraction);
                var swap = Curve(CurveKind.Swap, quote.Time);
                points.Add((bond, life, Over(benchmark), swap is null ? double.NaN : Over(swap)));
            }
        }

        var hasSwaps = points.Exists(p => !double.IsNaN(p.Swap));
        points = hasSwaps
            ? points.FindAll(p => !double.IsNaN(p.Swap))
            : points.ConvertAll(p => p with { Swap = p.Spread });

        points =
        [
            .. points
                .OrderByDescending(p => p.Bond.AmountOutstanding)
                .ThenBy(p => p.Bond.Id, StringComparer.Ordinal)
                .DistinctBy(p => settings.KeepAllBonds ? p.Bond.Id : $"{(int)p.Life}"),
        ];
        if (
            points.Count == 0
            || Latest(
                history.Where(e =>
                    e.Kind == EventKind.CdsQuote && e.CdsQuote.Issuer == issuer && e.CdsQuote.Tenor.Months == 60
                )
            )?.CdsQuote
                is not { } cds
        )
        {
            return null;
        }

        points =
            points.Exists(p => p.Life < 5) && points.Exists(p => p.Life >= 5)
                ? points
                : [points.MinBy(p => Math.Abs(p.Life - 5))];
        double AtFive(IEnumerable<double> spreads) =>
            points.Count == 1
                ? spreads.Single()
                : MathNet.Numerics.Fit.LineFunc([.. points.Select(p => p.Life)], [.. spreads])(5);
        var overBenchmark = AtFive(points.Select(p => p.Spread));
        var overSwaps = AtFive(points.Select(p => p.Swap));
        var riskless = overSwaps > overBenchmark ? CurveKind.Swap : CurveKind.Benchmark;
        var spread = Math.Max(overBenchmark, overSwaps);
        var adjusted = cds.SpreadBp + spread - overSwaps;
        var cir = history
            .Where(e => e.Kind == EventKind.Parameters && e.Parameters.Issuer == issuer && e.Time <= asOf)
            .OrderBy(e => e.Time)
            .Select(e => e.Parameters.Cir)
            .LastOrDefault(settings.Cir);
        var premium = new CirPremium(cir, Curve(riskless, asOf), 5, settings.Premium);
        double Intensity(double bp) =>
            1e4
            * MathNet.Numerics.FindRoots.OfFunction(
                x => premium.PremiumFromIntensity(x, 1 - cds.Recovery.Value) - (bp / 1e4),
                -2,
                5,
                1e-13
            );
        return (points.Count, spread, adjusted, Intensity(spread) - Intensity(adjusted));
    }
}
