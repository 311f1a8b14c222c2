using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>A CDS curve as steep as real ones, which an unbounded fit would explain by a negative intensity.</summary>
public class PositiveIntensityTests
{
    private const double Day = 1440;

    [Theory]
    [InlineData(120)]
    [InlineData(30)]
    public void A_fit_keeps_both_intensities_of_its_window_positive(double bondsBp)
    {
        using var run = Calibrated(bondsBp);
        Assert.Equal((1, Cautions.None), (run.Last.ParameterVersion, run.Last.Flags));
        Assert.InRange(Math.Min(run.Last.DefaultIntensityBp, run.Last.TotalIntensityBp), 0, 5);
    }

    [Fact]
    public void Later_and_tighter_quotes_lower_alpha_and_hardly_move_the_liquidity_spread()
    {
        using var run = Calibrated(bondsBp: 120);
        var ratio = run.Last.LiquiditySpreadBp / run.Last.NonDefaultBp;
        for (var cdsBp = 48; cdsBp > 0; cdsBp--)
        {
            run.Send(Cds(Day + 50 - cdsBp, cdsBp));
            Assert.True(run.Last.Flags.HasFlag(Cautions.AlphaLowered));
            Assert.InRange(run.Last.DefaultIntensityBp, 0, 3);
            Assert.Equal(ratio, run.Last.LiquiditySpreadBp / run.Last.NonDefaultBp, 0.02 * ratio);
            Assert.Equal(cdsBp, run.Reports[0].Cds.Single(cds => cds.Tenor.Months == 60).ModelSpreadBp.Value, 1e-6);
        }
    }

    [Fact]
    public void Parameters_that_a_user_chose_are_never_altered()
    {
        var chosen = new ModelParameters(Start, "ACME", "EUR", 1, new CirParameters(0.02, 0, 0), 0);
        using var run = Quoted().Send(MarketEvent.From(chosen));
        Assert.Equal(Cautions.NegativeDefaultIntensity | Cautions.NegativeTotalIntensity, run.Last.Flags);
    }

    private static Recorder Calibrated(double bondsBp)
    {
        var run = Empty(new() { Calibration = new() { IsOn = true } })
            .Send(Define("A", 3), Define("B", 7), Quote("A", 0, bondsBp - 15), Quote("B", 0, bondsBp + 15))
            .Send(Cds(0, 4, years: 1), Cds(0, 25, years: 3), Cds(0, 50), Cds(0, 75, years: 7), Cds(0, 110, years: 10))
            .Send(Curve(CurveKind.Swap, Day, 0));

        var schedule = run.Pipeline.Calibration;
        var result = Assert.Single(schedule.FindJobs(1)).Run();
        return run.Send(MarketEvent.From(schedule.Conclude(result, Start)));
    }
}
