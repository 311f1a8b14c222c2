using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>Quotes that are spreads, and quotes at a constant maturity.</summary>
public class SpreadQuoteTests
{
    [Fact]
    public void A_quoted_spread_is_the_benchmark_spread_and_waits_for_its_curve()
    {
        using var run = new Recorder().Send(Define("A", 5), Quoted("A", QuoteType.Spread, 120), Cds(0, 80));
        Assert.Empty(run.Bonds);

        run.Send(ParCurve(CurveKind.Benchmark, 3, 3));

        Assert.Equal(120, run.Bonds[0].BenchmarkSpreadBp);
        Assert.Equal(4.2, run.Bonds[0].YieldPct, 0.001);
        Assert.Equal(40, run.Last.NonDefaultBp, 1e-9);
    }

    [Fact]
    public void A_spread_over_a_named_point_is_added_to_that_points_yield()
    {
        var bond = Terms("A", 7) with { BenchmarkTenor = Tenor.FromYears(10) };
        using var run = new Recorder().Send(
            ParCurve(CurveKind.Benchmark, 3, 4),
            MarketEvent.From(bond),
            Quoted("A", QuoteType.Spread, 120)
        );

        Assert.Equal(5.2, run.Bonds[0].YieldPct, 1e-9);
        Assert.InRange(run.Bonds[0].BenchmarkSpreadBp, 150, 190);
    }

    [Theory]
    [InlineData("5Y", QuoteType.Yield, 4.5, 150)]
    [InlineData("5Y", QuoteType.Spread, 150, 150)]
    [InlineData("10Y", QuoteType.Yield, 4.5, 50)]
    [InlineData("5Y", QuoteType.Yield, -0.25, -325)]
    public void A_constant_maturity_needs_no_terms_and_is_set_against_the_par_yield(
        string tenor,
        QuoteType type,
        double mid,
        double spreadBp
    )
    {
        using var run = new Recorder().Send(
            ParCurve(CurveKind.Benchmark, 3, 4),
            ParCurve(CurveKind.Swap, 3.25, 4.25),
            Cds(0, 80)
        );

        run.Send(Quoted($"ACME/EUR/{tenor}", type, mid));

        Assert.Empty(run.Problems);
        Assert.Equal(spreadBp, run.Last.BenchmarkSpreadBp, 1e-7);
        Assert.Equal(spreadBp - 25 - 80, run.Last.NonDefaultBp, 1e-7);
        Assert.NotNull(run.Last.LongstaffLiquidityBp);
    }

    [Fact]
    public void The_five_year_point_stands_alone_and_never_ages()
    {
        const int TwentyYears = 20 * 365 * 1440;
        using var run = Empty().Send(Cds(TwentyYears, 80));

        run.Send(
            Quote("ACME/EUR/2Y", TwentyYears, 50),
            Quote("ACME/EUR/10Y", TwentyYears, 60),
            Quote("ACME/EUR/5Y", TwentyYears, 130)
        );

        Assert.Equal((BracketMethod.Nearest, 130), (run.Last.Method, Math.Round(run.Last.BenchmarkSpreadBp, 8)));
        Assert.Equal(100, run.Bonds[^1].CleanPrice, 1e-9);
    }

    [Theory]
    [InlineData("ACME/EUR/5Y", QuoteType.Price, "expected yield or spread for a constant maturity")]
    [InlineData("ACME/EUR/60M", QuoteType.Yield, "expected a bond whose terms have been given")]
    [InlineData("/EUR/5Y", QuoteType.Yield, "expected a bond whose terms have been given")]
    public void A_bad_first_quote_leaves_nothing_behind(string id, QuoteType type, string expected)
    {
        using var run = Empty().Send(Quoted(id, type, 99));

        Assert.Contains(expected, Assert.Single(run.Problems).Detail);
        Assert.Empty(run.Reports);
    }

    [Fact]
    public void They_find_their_issuers_partition_and_outlive_a_restart()
    {
        var rig = Rig.With(partitions: 3).Publish([Curve(CurveKind.Benchmark, 0, 0), Cds(0, 80)]);
        var wrongPartition = (rig.PartitionOf(Cds(0, 80)) + 1) % 3;
        rig.Publish([Quoted("ACME/EUR/5Y", QuoteType.Spread, 120)], wrongPartition).Start();

        rig.Settle().Restart().Publish([Cds(1, 90)]).Settle();

        Assert.Empty(rig.Rejected);
        Assert.Equal([40, 30], rig.Spreads.Select(spread => Math.Round(spread.NonDefaultBp, 8)));
    }

    [Fact]
    public void A_snapshot_keeps_what_was_quoted()
    {
        using var run = Empty()
            .Send(
                Define("A", 3),
                Quoted("A", QuoteType.Spread, 100),
                Quoted("ACME/EUR/7Y", QuoteType.Spread, 140),
                Cds(0, 80)
            );
        var snapshot = new StateSnapshot();
        run.Pipeline.Save(snapshot);
        using var restored = new Recorder(restoreFrom: StateSnapshot.FromJson(snapshot.ToJson()));
        Assert.Equivalent(run.Reports, restored.Reports, strict: true);

        restored.Send(Curve(CurveKind.Benchmark, 0, 2));

        Assert.Equal(120, restored.Last.BenchmarkSpreadBp, 1e-9);
    }

    private static MarketEvent Quoted(string id, QuoteType type, double mid) =>
        MarketEvent.From(new BondQuote(Start, id, type, mid, null));

    private static MarketEvent ParCurve(CurveKind kind, double fiveYearPct, double tenYearPct) =>
        MarketEvent.From(
            new CurveQuote(
                Start,
                "EUR",
                kind,
                [
                    new(Tenor.FromYears(5), fiveYearPct, RateType.Par, 1, DayCount.ActualActual),
                    new(Tenor.FromYears(10), tenYearPct, RateType.Par, 1, DayCount.ActualActual),
                ]
            )
        );
}
