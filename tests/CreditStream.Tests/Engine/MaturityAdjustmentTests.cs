using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>One bond at 150 bp, beside a CDS curve of 40, 60, 80, 100 and 130 bp at 1, 3, 5, 7 and 10 years.</summary>
public class MaturityAdjustmentTests
{
    private const double Day = 1440;

    [Theory]
    [InlineData(9, -40)]
    [InlineData(7, -20)]
    [InlineData(6, -10)]
    [InlineData(5, 0)]
    [InlineData(2, 30)]
    public void A_lone_bond_is_carried_along_the_CDS_curve(double life, double adjustmentBp)
    {
        using var run = Lone(life).Send(WholeCurve(0));
        Assert.Equal(adjustmentBp, run.Last.MaturityAdjustmentBp, 1e-9);
        Assert.Equal(150 + adjustmentBp, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal(150 + adjustmentBp, run.Last.SwapSpreadBp.Value, 1e-9);
        Assert.Equal(Cautions.None, run.Last.Flags);
    }

    [Fact]
    public void The_order_in_which_one_instants_tenors_arrive_does_not_matter()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20; trial++)
        {
            var quotes = WholeCurve(1, scale: 1.5);
            random.Shuffle(quotes);
            using var run = Lone(2).Send(WholeCurve(0)).Send(quotes);
            Assert.Equal(45, run.Last.MaturityAdjustmentBp, 1e-9);
        }
    }

    [Fact]
    public void The_whole_curve_moves_with_a_five_year_tick_and_does_so_after_a_restore()
    {
        using var run = Lone(9).Send(WholeCurve(0)).Send(Cds(1, 100));
        Assert.Equal(-50, run.Last.MaturityAdjustmentBp, 1e-9);

        var snapshot = new StateSnapshot();
        run.Pipeline.Save(snapshot);
        Assert.Equal(-60, new Recorder(restoreFrom: snapshot).Send(Cds(2, 120)).Last.MaturityAdjustmentBp, 1e-9);
    }

    [Fact]
    public void Only_a_tenor_that_changes_the_adjustment_gives_a_new_row()
    {
        using var run = Lone(9).Send(WholeCurve(0));
        var rows = run.Issuers.Count;
        Assert.Equal(rows, run.Send(Cds(1, 45, years: 1)).Issuers.Count);

        run.Send(Cds(2, 160, years: 10));
        Assert.Equal((rows + 1, At(2)), (run.Issuers.Count, run.Last.Time));
        Assert.Equal(-60, run.Last.MaturityAdjustmentBp, 1e-9);
    }

    [Fact]
    public void The_curve_is_flat_past_its_last_tenor_and_a_stale_tenor_is_left_out()
    {
        using var run = Lone(9).Send(Cds(0, 80), Cds(0, 100, years: 7));
        Assert.Equal((-20, Cautions.FarLoneBond), (run.Last.MaturityAdjustmentBp, run.Last.Flags));

        run.Send(Quote("A", 32 * Day, 150), Cds(32 * Day, 80));
        Assert.Equal((0, Cautions.FarLoneBond), (run.Last.MaturityAdjustmentBp, run.Last.Flags));
    }

    [Fact]
    public void A_bad_five_year_print_does_not_bend_the_curve_and_a_crash_of_the_whole_curve_keeps_its_shape()
    {
        using var badPrint = Lone(9)
            .Send(WholeCurve(0))
            .Send(Cds(1, 800), Cds(1, 100, years: 7), Cds(1, 130, years: 10));
        Assert.Equal(-40, badPrint.Send(Cds(2, 80)).Last.MaturityAdjustmentBp, 1e-9);

        using var crash = Lone(9).Send(WholeCurve(0)).Send(WholeCurve(1, scale: 10));
        Assert.Equal(-40, crash.Last.MaturityAdjustmentBp, 1e-9);
        Assert.Equal(-400, crash.Send(Cds(2, 800)).Last.MaturityAdjustmentBp, 1e-9);
    }

    [Fact]
    public void Switched_off_it_adds_nothing_and_flags_a_far_bond()
    {
        using var run = Lone(9, new() { MaturityAdjustment = false }).Send(WholeCurve(0));
        Assert.Equal((0, Cautions.FarLoneBond), (run.Last.MaturityAdjustmentBp, run.Last.Flags));
    }

    [Fact]
    public void A_tenor_that_appears_raises_no_alert()
    {
        using var run = Lone(1.5).Send(Minutes(0, 60, minute => [Quote("A", minute, 150), Cds(minute, 80)]));
        run.Send(Minutes(60, 30, Everything));
        Assert.Equal(35, run.Last.MaturityAdjustmentBp, 0.1);
        Assert.Empty(run.Alerts);
    }

    [Fact]
    public void State_from_before_the_adjustment_raises_no_alert_and_still_sees_a_squeeze()
    {
        using var before = Lone(1.5, new() { MaturityAdjustment = false }).Send(Minutes(0, 60, Everything));
        var snapshot = new StateSnapshot();
        before.Pipeline.Save(snapshot);

        // The last release did not store how its results were corrected.
        var json = snapshot.ToJson();
        Assert.Contains("\"corrected_by\":\"Proxy\"", json);
        var older = json.Replace("\"corrected_by\":\"Proxy\"", "\"corrected_by\":null", StringComparison.Ordinal);

        using var after = new Recorder(restoreFrom: StateSnapshot.FromJson(older)).Send(Minutes(60, 30, Everything));
        Assert.Equal(35, after.Last.MaturityAdjustmentBp, 0.1);
        Assert.Empty(after.Alerts);

        after.Send(Minutes(90, 10, minute => [Quote("A", minute, 190), .. WholeCurve(minute)]));
        Assert.Equal(40, Assert.Single(after.Alerts).ExcessBp, 0.1);
    }

    private static Recorder Lone(double life, EngineSettings? settings = null) =>
        Empty(settings).Send(Define("A", life), Quote("A", 0, 150));

    private static MarketEvent[] WholeCurve(double minute, double scale = 1) =>
        [.. new[] { 1, 3, 5, 7, 10 }.Select(years => Cds(minute, scale * (30 + (10 * years)), years: years))];

    private static MarketEvent[] Everything(int minute) => [Quote("A", minute, 150), .. WholeCurve(minute)];

    private static IEnumerable<MarketEvent> Minutes(int first, int count, Func<int, MarketEvent[]> quotes) =>
        Enumerable.Range(first, count).SelectMany(quotes);
}
