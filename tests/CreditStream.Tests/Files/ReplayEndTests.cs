using CreditStream.Files.Markets;

namespace CreditStream.Tests.Files;

public sealed class ReplayEndTests : IDisposable
{
    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Fact]
    public void Curves_that_run_on_past_the_quotes_leave_the_issuer_measured_and_are_still_checked()
    {
        var run = _market
            .With(
                "curves.csv",
                SmallMarket.Curves
                    + "\n2026-01-13T21:00:00Z,EUR,benchmark,1Y,3,zero\n2026-01-14T21:00:00Z,EUR,benchmark,1Y,-90,zero\n"
            )
            .Replay();
        Assert.Contains("Measured 1 of 1", run.Output);
        Assert.Contains("after the last quote were passed over: 1.", run.Output);
        Assert.Contains("rate_pct is -90", Assert.Single(_market.Result("rejected"))["detail"]);
        _market.AssertRightSpreads();
    }

    [Fact]
    public void Files_left_by_a_run_with_other_options_are_named()
    {
        Assert.DoesNotContain(
            "earlier run",
            _market.Replay("--calibrate", "--set", "models.black_cox=true").Succeeded().Output
        );
        var output = _market.Replay().Succeeded().Output;
        Assert.Contains("calibrations.csv is left from an earlier run", output);
        Assert.Contains("model-views.csv is left from an earlier run", output);
    }

    [Fact]
    public void A_failure_on_either_side_of_the_read_ahead_stops_the_other()
    {
        var endless = Enumerable.Range(0, int.MaxValue).Select(i => new Input(default(MarketEvent), new Origin("", i)));
        Assert.Throws<TimeoutException>(() => ReadAll(endless, _ => throw new TimeoutException()));

        List<long> taken = [];
        var failing = endless.Select(input => input.Origin.Position < 5200 ? input : throw new IOException());
        Assert.Throws<IOException>(() => ReadAll(failing, input => taken.Add(input.Origin.Position)));
        Assert.Equal(Enumerable.Range(0, 5200).Select(position => (long)position), taken);

        static void ReadAll(IEnumerable<Input> inputs, Action<Input> take)
        {
            using var feed = new ReadAheadFeed(inputs);
            using var subscription = feed.Subscribe(take);
            while (feed.Peek(out _) == FeedStatus.Ready)
            {
                feed.TryAdvance();
            }
        }
    }
}
