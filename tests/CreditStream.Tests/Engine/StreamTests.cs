using System.Reactive.Linq;
using System.Reactive.Subjects;
using System.Reactive.Threading.Tasks;
using CreditStream.Application.Replays;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class StreamTests
{
    [Fact]
    public void Conflating_on_the_event_clock_leaves_one_row_for_each_time()
    {
        using var run = Quoted();
        List<IssuerSpread> rows = [];
        run.Pipeline.IssuerSpreads.LatestPerIssuer(run.Pipeline.EventClock).Subscribe(rows.Add);
        run.Send(Cds(1, 81), Quote("A", 1, 110), Cds(1, 82), Cds(2, 83)).Pipeline.OnCompleted();
        Assert.Equal([(At(1), 82), (At(2), 83)], rows.Select(row => (row.Time, row.CdsBp)));
    }

    [Fact]
    public async Task A_stalled_observer_holds_up_the_source_and_then_gets_everything_in_order()
    {
        using Subject<int> source = new();
        using ManualResetEventSlim gate = new();
        var received = source.ObserveOnBounded(batchSize: 10, batches: 3).Do(_ => gate.Wait()).ToList().ToTask();
        var offered = 0;
        var feeder = new Thread(() =>
        {
            for (; offered < 1000; offered++)
            {
                source.OnNext(offered);
            }

            source.OnCompleted();
        });
        feeder.Start();

        Eventually.True(() => offered > 0 && feeder.ThreadState.HasFlag(ThreadState.WaitSleepJoin) && offered >= 30);
        Assert.Equal(30, offered);
        gate.Set();
        Assert.Equal(Enumerable.Range(0, 1000), await received);
    }

    [Fact]
    public async Task An_observer_that_fails_does_not_block_the_source()
    {
        using Subject<int> source = new();
        var received = source
            .ObserveOnBounded(batchSize: 2, batches: 2)
            .Do(_ => throw new IOException("disk full"))
            .ToTask();
        Enumerable.Range(0, 1000).ToList().ForEach(source.OnNext);
        Assert.Equal("disk full", (await Assert.ThrowsAsync<IOException>(() => received)).Message);
    }
}
