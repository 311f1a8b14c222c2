using System.Reactive;
using System.Reactive.Linq;
using CreditStream.Application.Pipeline;
using Microsoft.Reactive.Testing;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

/// <summary>The stream operators in virtual time. A scheduler subscribes at tick 200.</summary>
public class OperatorTests : ReactiveTest
{
    private readonly TestScheduler _scheduler = new();

    [Fact]
    public void A_merge_gives_inputs_in_order_of_event_time_and_no_more_than_were_asked_for()
    {
        InputFeed[] feeds = [Feed(Cds(1, 1), Cds(4, 4)), Feed(Cds(2, 2), Cds(3, 3), Cds(5, 5))];
        var demand = _scheduler.CreateHotObservable(OnNext(300, 1), OnNext(400, 3), OnNext(500, 9));

        var merged = _scheduler.Start(() => feeds.MergeByEventTime(demand).Select(PremiumOf));

        merged.Messages.AssertEqual(
            OnNext(300, 1.0),
            OnNext(400, 2.0),
            OnNext(400, 3.0),
            OnNext(400, 4.0),
            OnNext(500, 5.0),
            OnCompleted<double>(500)
        );
    }

    [Fact]
    public void Of_equal_times_the_earlier_feed_goes_first()
    {
        InputFeed[] feeds = [Feed(Cds(1, 10), Cds(1, 11)), Feed(Cds(1, 20))];
        var merged = feeds.MergeByEventTime(Observable.Return(9)).Select(PremiumOf);
        Assert.Equal([10, 11, 20], merged.ToEnumerable());
    }

    [Fact]
    public void A_merge_waits_for_an_input_that_is_on_its_way_but_not_for_a_feed_that_is_caught_up()
    {
        var slow = new ScriptedFeed { WhenEmpty = FeedStatus.Waiting };
        InputFeed[] feeds = [Feed(Cds(2, 2), Cds(3, 3)), slow];
        _scheduler.ScheduleAbsolute(350, () => slow.Inputs.Enqueue(new Input(Cds(1, 1))));
        _scheduler.ScheduleAbsolute(450, () => slow.WhenEmpty = FeedStatus.CaughtUp);
        var demand = _scheduler.CreateHotObservable(OnNext(300, 9), OnNext(400, 9), OnNext(500, 9));

        var merged = _scheduler.Start(() => feeds.MergeByEventTime(demand).Select(PremiumOf));

        merged.Messages.AssertEqual(OnNext(400, 1.0), OnNext(500, 2.0), OnNext(500, 3.0));
        demand.Subscriptions.AssertEqual(Subscribe(Subscribed, Disposed));
    }

    [Fact]
    public void A_feed_refuses_a_second_observer()
    {
        var feed = Feed(Cds(1, 1));
        using var first = feed.Subscribe(_ => { });
        Assert.Throws<InvalidOperationException>(() => feed.Subscribe(_ => { }));
    }

    [Theory]
    [InlineData(true, 500)]
    [InlineData(false, 400)]
    public void A_day_closes_before_the_first_accepted_input_of_the_next_and_at_the_end(
        bool parametersComeEarly,
        long closedAt
    )
    {
        const int Day = 24 * 60;
        var parameters = new ModelParameters(At(Day), "ACME", "EUR", 1, CirParameters.Default, 0);
        using var engine = Quoted().Pipeline;
        var inputs = _scheduler.CreateHotObservable(
            OnNext(250, new Input(Cds(1, 81))),
            OnNext(300, new Input(Quote("UNKNOWN", 9 * Day, 100))),
            OnNext(400, new Input(MarketEvent.From(parameters))),
            OnNext(500, new Input(Cds(Day, 82))),
            OnNext(600, new Input(Cds(Day + 1, 83))),
            OnCompleted<Input>(700)
        );
        inputs.CloseDays(engine, parametersComeEarly).Subscribe(engine);

        var closes = _scheduler.Start(() => engine.DayCloses);

        closes.Messages.AssertEqual(OnNext(closedAt, At(1)), OnNext(700, At(Day + 1)), OnCompleted<DateTime>(700));
    }

    [Fact]
    public void Conflation_releases_each_issuers_last_result_at_each_tick_and_at_the_end()
    {
        var spreads = _scheduler.CreateHotObservable(
            OnNext(210, Spread("A", 1)),
            OnNext(220, Spread("B", 2)),
            OnNext(230, Spread("A", 3)),
            OnNext(410, Spread("B", 4)),
            OnCompleted<IssuerSpread>(450)
        );

        var released = _scheduler.Start(() => spreads.LatestPerIssuer(Ticks(300, 400)).Select(spread => spread.CdsBp));

        released.Messages.AssertEqual(OnNext(300, 3.0), OnNext(300, 2.0), OnNext(450, 4.0), OnCompleted<double>(450));
    }

    [Fact]
    public void Background_jobs_give_their_results_at_a_later_tick_and_one_batch_runs_at_a_time()
    {
        var background = new TestScheduler();
        _scheduler.ScheduleAbsolute(450, background.Start);
        _scheduler.ScheduleAbsolute(550, background.Start);
        List<long> askedAt = [];
        var batches = new Queue<int[]>([
            [1, 2],
            [3],
            [],
        ]);
        int[] FindJobs()
        {
            askedAt.Add(_scheduler.Clock);
            return batches.Dequeue();
        }

        var results = _scheduler.Start(() =>
            Ticks(300, 400, 500, 600).RunInBatches(FindJobs, job => 10 * job, new BackgroundJobRunner(background))
        );

        results.Messages.AssertEqual(OnNext(500, 10), OnNext(500, 20), OnNext(600, 30));
        Assert.Equal([300, 500, 600], askedAt);
    }

    [Fact]
    public void Blocking_jobs_give_their_results_in_order_within_the_tick_that_started_them()
    {
        int[] jobs = [.. Enumerable.Range(0, 50)];

        var results = _scheduler.Start(() =>
            Ticks(300).RunInBatches(() => jobs, job => -job, new BlockingJobRunner(default))
        );

        results.Messages.AssertEqual(jobs.Select(job => OnNext(300, -job)));
    }

    private static InputFeed Feed(params MarketEvent[] events) => InputFeed.From(events.Select(e => new Input(e)));

    private static double PremiumOf(Input input) => input.Event.CdsQuote.SpreadBp;

    private static IssuerSpread Spread(string issuer, double cdsBp) =>
        new()
        {
            Time = Start,
            Issuer = issuer,
            Currency = "EUR",
            CdsBp = cdsBp,
        };

    private ITestableObservable<Unit> Ticks(params long[] times) =>
        _scheduler.CreateHotObservable([.. times.Select(time => OnNext(time, Unit.Default))]);

    private sealed class ScriptedFeed : InputFeed
    {
        public Queue<Input> Inputs { get; } = [];

        public FeedStatus WhenEmpty { get; set; }

        public override FeedStatus Peek(out DateTime time)
        {
            var isReady = Inputs.TryPeek(out var first);
            time = first.Time;
            return isReady ? FeedStatus.Ready : WhenEmpty;
        }

        public override bool TryAdvance()
        {
            Emit(Inputs.Dequeue());
            return true;
        }
    }
}

internal static class TestSchedulerExtensions
{
    public static void ScheduleAbsolute(this TestScheduler scheduler, long time, Action action) =>
        scheduler.ScheduleAbsolute(0, time, (_, _) =>
        {
            action();
            return System.Reactive.Disposables.Disposable.Empty;
        });
}
