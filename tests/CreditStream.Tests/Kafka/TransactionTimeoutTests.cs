using CreditStream.Application.Workers;
using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Kafka;

public class TransactionTimeoutTests
{
    [Fact]
    public void The_partitions_of_a_worker_killed_in_a_commit_go_on_after_about_ten_seconds()
    {
        var rig = Running(new WorkerOptions());
        var doomed = rig.Processes[0];
        doomed.Client.At = (_, moment) => Assert.NotEqual(Moment.BeforeCommit, moment);
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => rig.Publish([Cds(1, 81)]).Step(5));
        rig.Processes.Remove(doomed);
        rig.Cluster.Members.Remove(doomed.Client);

        var killedAt = rig.Clock.GetUtcNow();
        rig.Start("b");
        Assert.Equal([80, 81], rig.Settle().Spreads.Select(spread => spread.CdsBp));
        Assert.InRange((rig.Clock.GetUtcNow() - killedAt).TotalSeconds, 10, 12);
    }

    [Fact]
    public void A_book_that_takes_longer_to_save_gets_a_longer_time_out_and_commits()
    {
        var rig = Running(new WorkerOptions());
        var client = rig.Processes[0].Client;
        client.At = (_, moment) => rig.Clock.Advance(TimeSpan.FromSeconds(moment == Moment.SendOffsets ? 25 : 0));
        Assert.Equal([80, 81], rig.Publish([Cds(1, 81)]).Settle().Spreads.Select(spread => spread.CdsBp));
        Assert.Equal(TimeSpan.FromSeconds(40), client.TransactionTimeout);
        Assert.Contains("allows 40 s", rig.Logged("keep timing out")[^1]);
    }

    [Fact]
    public void One_time_out_now_and_then_leaves_it_short_and_is_not_taken_for_a_second_worker()
    {
        var rig = Running(new WorkerOptions());
        var client = rig.Processes[0].Client;
        for (var minute = 1; minute <= 4; minute++)
        {
            var freezes = 1;
            client.At = (_, moment) =>
                rig.Clock.Advance(TimeSpan.FromSeconds(moment == Moment.SendOffsets && freezes-- > 0 ? 11 : 0));
            rig.Publish([Cds(minute, 81)]).Settle();
        }

        Assert.Equal((5, TimeSpan.FromSeconds(10)), (rig.Spreads.Count, client.TransactionTimeout));
    }

    [Fact]
    public void The_longest_commit_interval_times_nothing_out()
    {
        var rig = Running(new WorkerOptions { CommitInterval = TimeSpan.FromSeconds(10) });
        for (var minute = 1; minute < 300; minute++)
        {
            rig.Publish([Cds(minute, 81)]).Step(1);
        }

        Assert.Equal(300, rig.Settle().Spreads.Count);
        Assert.Empty(rig.Log);
    }

    [Fact]
    public void The_users_own_time_out_never_grows()
    {
        var timeout = new WorkerOptions { FixedTransactionTimeout = TimeSpan.FromSeconds(5) }.NewTransactionTimeout();
        Assert.All(Enumerable.Range(0, 5), _ => Assert.False(timeout.NoteTimeOut()));
        Assert.Equal(TimeSpan.FromSeconds(5), timeout.Value);
    }

    private static Rig Running(WorkerOptions options)
    {
        var rig = Rig.With(partitions: 1);
        rig.Cluster.Clock = rig.Clock;
        rig.Options = options;
        rig.Publish([
                Define("A", 5),
                Curve(CurveKind.Benchmark, 0, 0),
                Curve(CurveKind.Swap, 0, 0),
                Quote("A", 0, 100),
                Cds(0, 80),
            ])
            .Start();
        return rig.Settle();
    }
}
