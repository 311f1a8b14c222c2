using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>An issuer that is not quoted while its curves are replaced more often than the history can hold.</summary>
public class QuietIssuerTests
{
    private static readonly MarketEvent[] Opening =
    [
        Define("A", 3),
        Define("B", 7),
        Curve(CurveKind.Benchmark, 0, 0.2),
        Curve(CurveKind.Swap, 0, 0.3),
        Quote("A", 0, 100),
        Quote("B", 0, 140),
        Cds(0, 80),
    ];

    [Fact]
    public void It_stays_measured_with_the_numbers_of_its_last_evaluation()
    {
        using var run = new Recorder().Send(Opening).Send(MovingCurves(1, 1500));
        var report = Assert.Single(run.Reports);
        Assert.Equal(Gaps.None, report.Gaps);
        Assert.Equal(run.Last, report.Spread);
    }

    [Fact]
    public void It_is_evaluated_as_if_the_whole_history_had_been_kept()
    {
        var parameters = new ModelParameters(Start, "ACME", "EUR", 1, new CirParameters(0.001, 0.1, 0.05), 0.005);
        MarketEvent[] events = [.. Opening, .. MovingCurves(1, 50), MarketEvent.From(parameters), Cds(0, 85)];
        using var brief = new Recorder(new EngineSettings { CurveHistory = 3 }).Send(events);
        using var whole = new Recorder().Send(events);
        Assert.Equal(3, whole.Issuers.Count);
        Assert.Equal(whole.Issuers, brief.Issuers);
    }

    [Fact]
    public void Its_day_still_closes_for_calibration()
    {
        var settings = new EngineSettings
        {
            CurveHistory = 3,
            Calibration = new() { IsOn = true },
        };
        using var run = new Recorder(settings).Send(Opening).Send(MovingCurves(1, 50)).Send(Cds(1440, 81));
        Assert.Equal(Start, Assert.Single(run.Pipeline.Dispatcher.Book.Issuers.Single().Window.Days).Time);
    }

    [Fact]
    public void Its_curve_survives_a_restart_and_leaves_the_state_when_it_is_quoted_again()
    {
        var rig = Rig.With(partitions: 1).Publish(Opening);
        rig.Options = new() { Engine = new() { CurveHistory = 3 } };
        rig.Start();
        rig.Settle().Publish(MovingCurves(1, 20)).Settle().Kill(rig.Processes[0]);
        rig.Start();
        rig.Publish(MovingCurves(21, 20)).Settle();
        Assert.Equal(Assert.Single(rig.Spreads), rig.Read(Topic.IssuerStatus, StatusRows.Read)[^1].Spread);
        Assert.Contains("benchmark/ACME/EUR", rig.StateKeys(0));

        rig.Publish([Cds(41, 81)]).Settle();
        Assert.DoesNotContain("benchmark/ACME/EUR", rig.StateKeys(0));
    }

    [Fact]
    public void A_CDS_feed_that_lags_behind_the_whole_history_still_gives_results()
    {
        using var run = new Recorder(new EngineSettings { CurveHistory = 3 });
        run.Send(Opening).Send(MovingCurves(1, 50)).Send(Cds(20, 85));
        Assert.Equal((At(20), 85), (run.Last.Time, run.Last.CdsBp));
    }

    private static IEnumerable<MarketEvent> MovingCurves(int firstMinute, int count) =>
        Enumerable
            .Range(firstMinute, count)
            .SelectMany(minute =>
                new[]
                {
                    Curve(CurveKind.Benchmark, minute, 1 + (minute / 1000.0)),
                    Curve(CurveKind.Swap, minute, 1.1 + (minute / 1000.0)),
                }
            );
}
