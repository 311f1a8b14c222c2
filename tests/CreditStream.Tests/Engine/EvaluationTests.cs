using CreditStream.Simulation;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class EvaluationTests
{
    /// <summary>With no dynamics an intensity is its premium over the loss.</summary>
    private static readonly EngineSettings Static = new() { Cir = new CirParameters(0, 0, 0) };

    [Fact]
    public void Both_intensities_use_the_quotes_recovery()
    {
        using var run = Quoted(Static).Send(Cds(1, 90, recovery: 0.25));
        Assert.Equal(120, run.Last.DefaultIntensityBp, 1e-8);
        Assert.Equal(160, run.Last.TotalIntensityBp, 1e-8);
        Assert.Equal(40, run.Last.LiquiditySpreadBp, 1e-8);
        Assert.Equal(0.75, run.Last.DefaultShare.Value, 1e-12);
        Assert.Equal(1 - Math.Exp(-0.06), run.Last.DefaultProbability, 1e-12);
    }

    [Fact]
    public void At_the_defaults_the_liquidity_spread_is_about_1_8_times_the_non_default_spread()
    {
        using var run = Quoted();
        Assert.InRange(run.Last.LiquiditySpreadBp / run.Last.NonDefaultBp, 1.8, 1.87);
    }

    [Theory]
    [InlineData(CounterpartyAdjustment.Proxy, 0.2, 20, Cautions.None)]
    [InlineData(CounterpartyAdjustment.Proxy, -0.2, -20, Cautions.NegativeCounterparty)]
    [InlineData(
        CounterpartyAdjustment.Proxy,
        -1,
        -99.5,
        Cautions.NegativeCounterparty | Cautions.NegativeAdjustedCds | Cautions.NegativeDefaultIntensity
    )]
    [InlineData(CounterpartyAdjustment.Floor, 0.2, 20, Cautions.None)]
    [InlineData(CounterpartyAdjustment.Floor, -0.2, 0, Cautions.NegativeCounterparty)]
    [InlineData(CounterpartyAdjustment.Off, 0.2, 0, Cautions.None)]
    public void The_counterparty_adjustment_follows_the_swap_spread(
        CounterpartyAdjustment mode,
        double swapPct,
        double bp,
        Cautions flags
    )
    {
        using var run = Quoted(new EngineSettings { Counterparty = mode }).Send(Curve(CurveKind.Swap, 0, swapPct));
        Assert.Equal(bp, run.Last.CounterpartyBp, 0.1);
        Assert.Equal(80 + bp, run.Last.AdjustedCdsBp, 0.1);
        Assert.Equal(flags, run.Last.Flags);
    }

    [Fact]
    public void With_the_adjustment_off_no_swap_curve_is_needed()
    {
        using var run = new Recorder(Static with { Counterparty = CounterpartyAdjustment.Off }).Send(
            Curve(CurveKind.Benchmark, 0, 0),
            Define("A", 5),
            Quote("A", 0, -10),
            Cds(0, 50)
        );
        Assert.Equal(
            (null, null, Cautions.NegativeTotalIntensity),
            (run.Last.SwapSpreadBp, run.Last.DefaultShare, run.Last.Flags)
        );
        Assert.Equal(-100, run.Last.LiquiditySpreadBp, 1e-8);
    }

    [Fact]
    public void A_premium_with_no_intensity_is_counted_and_never_published()
    {
        using var run = Empty(new EngineSettings { Premium = PremiumFormula.Quarterly })
            .Send(Define("A", 5), Quote("A", 0, 100), Cds(0, 50_000));
        Assert.Empty(run.Issuers);
        Assert.Equal((1, Gaps.NoSolution), (run.Pipeline.Counts.SolverFailures, run.Reports[0].Gaps));
    }

    [Fact]
    public void Parameters_apply_from_their_effective_time()
    {
        static MarketEvent Version(long version, double minutes) =>
            MarketEvent.From(new ModelParameters(At(minutes), "ACME", "EUR", version, Static.Cir, 0));
        using var run = Quoted().Send(Version(7, 10), Cds(9, 60));
        Assert.Equal(0, run.Last.ParameterVersion);
        Assert.Equal(7, run.Send(Cds(10, 60)).Last.ParameterVersion);
        Assert.Equal(100, run.Last.DefaultIntensityBp, 1e-8);
        Assert.Equal(7, run.Send(Version(6, 5), Cds(11, 60)).Last.ParameterVersion);
        Assert.Equal((8, At(11)), (run.Send(Version(8, 10.5)).Last.ParameterVersion, run.Last.Time));
    }

    [Fact]
    public void Other_tenors_are_kept_but_evaluate_nothing()
    {
        using var run = Quoted(Static);
        var count = run.Issuers.Count;
        run.Send(Cds(1, 95, years: 10), Cds(1, 30, years: 1), Cds(0, 99, years: 10));
        Assert.Equal(count, run.Issuers.Count);
        Assert.Equal([30, 80, 95], run.Reports[0].Cds.Select(cds => cds.SpreadBp));
        Assert.All(run.Reports[0].Cds, cds => Assert.Equal(80, cds.ModelSpreadBp.Value, 1e-8));
    }

    [Fact]
    public void A_tick_allocates_nothing()
    {
        using var pipeline = new SpreadPipeline();
        var market = new SimulatedMarket(
            new SimulationOptions
            {
                Issuers = 4,
                CurveInterval = TimeSpan.FromDays(1),
                QuoteInterval = TimeSpan.FromSeconds(1),
                RandomSqueezes = false,
            }
        );
        long BytesAllocatedBy(MarketEvent[] events)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var e in events)
            {
                pipeline.OnNext(new Input(e));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Code that the runtime has not optimised yet boxes some structs, so the first rounds may allocate.
        Assert.NotEqual(0, BytesAllocatedBy([.. market.Open()]));
        Eventually.True(() => BytesAllocatedBy([.. market.Ticks().Take(3000)]) == 0);
    }
}
