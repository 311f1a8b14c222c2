using CreditStream.Tests.Files;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class RisklessCurveTests
{
    [Theory]
    [InlineData(0.2, CurveKind.Benchmark)]
    [InlineData(-0.2, CurveKind.Swap)]
    public void The_lower_curve_is_riskless_and_the_non_default_spread_is_over_swaps_either_way(
        double swapPct,
        CurveKind riskless
    )
    {
        using var run = Quoted().Send(Curve(CurveKind.Swap, 0, swapPct));
        var overSwapsBp = 120 - (1e4 * (Math.Exp(swapPct / 100) - 1));

        Assert.Equal((riskless, Cautions.None), (run.Last.RisklessCurve, run.Last.Flags));
        Assert.Equal(Math.Max(120, overSwapsBp), run.Last.TotalSpreadBp, 0.05);
        Assert.Equal(Math.Max(0, 120 - overSwapsBp), run.Last.CounterpartyBp, 0.05);
        Assert.Equal(overSwapsBp - 80, run.Last.NonDefaultBp, 0.05);
    }

    [Fact]
    public void Intensities_are_discounted_on_the_riskless_curve_even_after_it_has_left_its_history()
    {
        var settings = new EngineSettings { CurveHistory = 2 };
        using var run = Quoted(settings).Send(Curve(CurveKind.Swap, 0, -3));
        var formula = new CirPremium(CirParameters.Default, DiscountCurve.Flat(Rate.FromPercent(-3)), years: 5);
        var expected = formula.IntensityFromPremium(new BasisPoints(80), RecoveryRate.FromFraction(0.4));
        Assert.Equal(expected.ToBasisPoints().Bp, run.Last.DefaultIntensityBp, 1e-7);

        run.Send(Enumerable.Range(1, 5).Select(minute => Curve(CurveKind.Swap, minute, 5)));
        var snapshot = new StateSnapshot();
        run.Pipeline.Save(snapshot);
        using var restored = new Recorder(settings, snapshot);
        Assert.Equal(run.Last, run.Reports[0].Spread);
        Assert.Equal(run.Last, restored.Reports[0].Spread);
    }

    [Fact]
    public void With_no_swap_curve_nothing_is_added_until_one_comes()
    {
        using var run = WithoutSwaps();
        Assert.Equal((Cautions.NoSwapCurve, null, 0), (run.Last.Flags, run.Last.SwapSpreadBp, run.Last.CounterpartyBp));
        Assert.Equal(40, run.Last.NonDefaultBp, 1e-9);

        // A swap curve that is later than the bonds' quotes does not cost the issuer its result.
        run.Send(Curve(CurveKind.Swap, 1, 0.2), Cds(2, 80));
        Assert.Equal((At(2), Cautions.NoSwapCurve), (run.Last.Time, run.Last.Flags));

        run.Send(Quote("A", 3, 100), Quote("B", 3, 140));
        Assert.Equal((2, Cautions.None), (run.Last.BondsUsed, run.Last.Flags));
        Assert.Equal(20, run.Last.CounterpartyBp, 0.05);
    }

    [Fact]
    public void A_folder_with_no_swap_curve_is_measured_and_the_summary_says_how()
    {
        using var market = new SmallMarket();
        market.With(
            "curves.csv",
            string.Join('\n', SmallMarket.Curves.Split('\n').Where(line => !line.Contains("swap")))
        );
        Assert.Contains("There is no EUR swap curve", market.Replay().Succeeded().Output);
        market.AssertRightSpreads();
    }

    [Fact]
    public void Curves_that_cross_under_bonds_with_a_steady_swap_spread_raise_no_alert()
    {
        using var run = Quoted();
        for (var minute = 1; minute < 120; minute++)
        {
            var benchmarkPct = minute < 60 ? -0.3 : 0.3;
            run.Send(Curve(CurveKind.Benchmark, minute, benchmarkPct)).Send(Round(minute));
        }

        Assert.Contains(run.Issuers, spread => spread.RisklessCurve == CurveKind.Benchmark);
        Assert.Equal(CurveKind.Swap, run.Last.RisklessCurve);
        Assert.Empty(run.Alerts);
    }

    [Fact]
    public void A_first_swap_curve_raises_no_alert_and_a_squeeze_after_it_does()
    {
        using var run = WithoutSwaps().Send(Rounds(1, 60));
        run.Send(Curve(CurveKind.Swap, 61, -0.5)).Send(Rounds(61, 30));
        Assert.Equal(90, run.Last.NonDefaultBp, 0.2);
        Assert.Empty(run.Alerts);

        Assert.Equal(40, Assert.Single(run.Send(Rounds(91, 10, widerBp: 40)).Alerts).ExcessBp, 0.5);
    }

    [Theory]
    [InlineData(CounterpartyAdjustment.Proxy)]
    [InlineData(CounterpartyAdjustment.Floor)]
    [InlineData(CounterpartyAdjustment.Off)]
    public void Changing_the_adjustment_over_a_restart_raises_no_alert(CounterpartyAdjustment former)
    {
        using var before = Empty(new() { Counterparty = former })
            .Send(Curve(CurveKind.Swap, 0, -0.5), Define("A", 3), Define("B", 7))
            .Send(Rounds(1, 60));
        var snapshot = new StateSnapshot();
        before.Pipeline.Save(snapshot);

        using var after = new Recorder(restoreFrom: snapshot).Send(Rounds(61, 30));
        Assert.Empty(after.Alerts);
        Assert.Equal(0, after.Reports[0].Baseline.ExcessBp, 0.1);
    }

    private static Recorder WithoutSwaps() =>
        new Recorder().Send(Curve(CurveKind.Benchmark, 0, 0), Define("A", 3), Define("B", 7)).Send(Round(0));

    private static MarketEvent[] Round(int minute, double widerBp = 0) =>
        [Quote("A", minute, 100 + widerBp), Quote("B", minute, 140 + widerBp), Cds(minute, 80)];

    private static IEnumerable<MarketEvent> Rounds(int firstMinute, int count, double widerBp = 0) =>
        Enumerable.Range(firstMinute, count).SelectMany(minute => Round(minute, widerBp));
}
