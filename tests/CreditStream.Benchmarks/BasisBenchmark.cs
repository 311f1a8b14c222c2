using System.Diagnostics;

namespace CreditStream.Benchmarks;

/// <summary>One issuer's hazard curve from six tenors, and the basis of ten bonds, beside QLNet.</summary>
internal static class BasisBenchmark
{
    private const int Rounds = 9;

    private static readonly DateTime Time = new(2025, 1, 6, 21, 0, 0, DateTimeKind.Utc);
    private static readonly TimeSpan RoundLength = TimeSpan.FromMilliseconds(400);

    public static void Run()
    {
        var issuer = new BasisInputs(
            DateOnly.FromDateTime(Time),
            ZeroRates: [(1, 4.4), (2, 4.2), (3, 4.1), (5, 4.0), (7, 4.05), (10, 4.1), (30, 4.0)],
            Premia: [(1, 25), (2, 38), (3, 52), (5, 80), (7, 102), (10, 120)],
            Bonds:
            [
                .. new[] { 2, 3, 4, 5, 6, 7, 8, 10, 20, 30 }.Select(years =>
                    (new DateOnly(2025 + years, 1 + (years % 12), 15), 3 + (years % 4), 5 + (years / 30.0))
                ),
            ]
        );
        using var pipeline = Load(issuer);
        var qlNet = new QlNetBasis(issuer);
        double[] Ours() =>
            [.. pipeline.Basis.Take(new IssuerKey("ACME", "USD")).Bonds.Select(bond => bond.BasisBp.Value)];

        var gapBp = Ours().Zip(qlNet.Run(), (ours, theirs) => Math.Abs(ours - theirs)).Max();
        Console.WriteLine($"The two agree on every bond's basis within {gapBp:F2} bp");

        var rounds = Enumerable
            .Range(0, 2 * Rounds)
            .Select(_ => (Ours: Microseconds(Ours), Theirs: Microseconds(qlNet.Run)));
        var sorted = rounds.ToList()[Rounds..].OrderBy(round => round.Theirs / round.Ours).ToList();
        var (ours, theirs) = sorted[Rounds / 2];
        Console.WriteLine(
            $"CreditStream {ours:N0} µs, QLNet {theirs:N0} µs: {theirs / ours:F0} times as fast, "
                + $"from {sorted[0].Theirs / sorted[0].Ours:F0} to {sorted[^1].Theirs / sorted[^1].Ours:F0}"
        );
    }

    private static double Microseconds(Func<double[]> work)
    {
        var clock = Stopwatch.StartNew();
        var count = 0;
        while (clock.Elapsed < RoundLength)
        {
            work();
            count++;
        }

        return clock.Elapsed.TotalMicroseconds / count;
    }

    private static SpreadPipeline Load(BasisInputs issuer)
    {
        var pipeline = new SpreadPipeline();
        void Send(MarketEvent e) => pipeline.OnNext(new Input(e));

        var points = issuer.ZeroRates.Select(point => new CurvePoint(
            Tenor.FromYears(point.Years),
            point.Pct,
            RateType.Zero
        ));
        Send(MarketEvent.From(new CurveQuote(Time, "USD", CurveKind.Swap, points)));
        foreach (var (index, bond) in issuer.Bonds.Index())
        {
            Send(MarketEvent.From(new Bond($"B{index}", "ACME", new BondTerms("USD", bond.CouponPct, bond.Maturity))));
            Send(MarketEvent.From(new BondQuote(Time, $"B{index}", QuoteType.Yield, bond.YieldPct, null)));
        }

        foreach (var (years, bp) in issuer.Premia)
        {
            Send(MarketEvent.From(new CdsQuote(Time, "ACME", "USD", Tenor.FromYears(years), bp)));
        }

        return pipeline;
    }
}

internal sealed record BasisInputs(
    DateOnly Date,
    (int Years, double Pct)[] ZeroRates,
    (int Years, double Bp)[] Premia,
    (DateOnly Maturity, double CouponPct, double YieldPct)[] Bonds
);
