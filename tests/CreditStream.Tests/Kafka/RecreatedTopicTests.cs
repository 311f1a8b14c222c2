using CreditStream.Kafka;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Kafka;

public class RecreatedTopicTests
{
    private static readonly TopicPartitionId BondQuotes = new(Topic.BondQuotes, 0);

    private static readonly MarketEvent[] Opening =
    [
        Define("A", 3),
        Define("B", 7),
        Curve(CurveKind.Benchmark, 0, 0),
        Curve(CurveKind.Swap, 0, 0),
        Quote("B", 0, 140),
        Cds(0, 80),
        .. Quotes(0, 10),
    ];

    public static TheoryData<bool, bool, int> Ways
    {
        get
        {
            TheoryData<bool, bool, int> ways = [];
            foreach (var newRecords in new[] { 5, 12, 30 })
            {
                ways.Add(true, true, newRecords);
                ways.Add(true, false, newRecords);
                ways.Add(false, true, newRecords);
                ways.Add(false, false, newRecords);
            }

            return ways;
        }
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void It_stops_the_worker_and_once_accepted_is_read_whole_with_the_state_kept(
        bool withIds,
        bool whileRunning,
        int newRecords
    )
    {
        // With no ids, it takes a moment's silence to raise the suspicion.
        var rig = Running(withIds).Step(withIds ? 0 : 3);
        void Recreate(Rig rig)
        {
            rig.Cluster.Recreate(Topic.BondQuotes);
            rig.Publish(Quotes(100, newRecords));
        }

        if (whileRunning)
        {
            Recreate(rig);
        }
        else
        {
            rig.Restart(Recreate);
        }

        var before = rig.Spreads.Count;
        var refusal = Assert.Throws<RefusalException>(() => rig.Step(50));
        Assert.StartsWith("t.bond-quotes[0] ", refusal.Message);
        Assert.Contains("--accept-recreated bond-quotes", refusal.Message);

        // Bond B and the CDS are never quoted again, so only the state has them.
        rig.Options = rig.Options with { AcceptRecreated = [Topic.BondQuotes] };
        var after = rig.Restart().Settle().Spreads[before..];
        Assert.Equal(Quotes(100, newRecords).Select(quote => quote.Time), after.Select(spread => spread.Time));
        Assert.All(after, spread => Assert.Equal((2, 80), (spread.BondsUsed, spread.CdsBp)));
        Assert.Single(rig.Logged("so the topic was recreated"));

        rig.Options = new();
        Assert.Equal(before + newRecords, rig.Restart().Settle().Spreads.Count);
    }

    [Theory]
    [InlineData("bonds")]
    [InlineData("model-parameters")]
    [InlineData("curves")]
    [InlineData("cds-quotes")]
    public void Every_input_is_watched_and_accepting_another_does_not_accept_it(string name)
    {
        var topic = Topic.Inputs.Single(input => input.Name == name);
        var parameters = new ModelParameters(Start, "ACME", "EUR", 1, CirParameters.Default, 0.005);
        var rig = Running(withIds: false).Publish([MarketEvent.From(parameters)]).Settle();
        rig.Options = rig.Options with { AcceptRecreated = [Topic.BondQuotes] };
        rig.Restart(_ => rig.Cluster.Recreate(topic));
        for (byte i = 0; i < 20; i++)
        {
            rig.Cluster.Append(new TopicPartitionId(topic, 0), [i], [i]);
        }

        Assert.Contains($"--accept-recreated {name}.", Assert.Throws<RefusalException>(rig.Settle).Message);
    }

    [Fact]
    public void A_partition_that_lost_its_tail_and_grew_back_under_the_same_id_is_noticed()
    {
        var rig = Running(withIds: true).Restart(rig => rig.Cluster.TruncateTo(BondQuotes, 6)).Publish(Quotes(100, 30));
        Assert.Contains(
            "no longer has the record that was read at offset 10",
            Assert.Throws<RefusalException>(rig.Settle).Message
        );
    }

    [Fact]
    public void A_recreated_bonds_topic_that_is_accepted_withdraws_no_bond()
    {
        var rig = Running(withIds: true);
        rig.Options = rig.Options with { AcceptRecreated = [Topic.Bonds] };
        rig.Restart(_ => rig.Cluster.Recreate(Topic.Bonds)).Settle().Restart().Publish([Cds(50, 81)]);
        Assert.Equal(2, rig.Settle().Spreads[^1].BondsUsed);
        Assert.NotEmpty(rig.Logged("t.bonds has lost the terms of 2 bonds"));
    }

    [Fact]
    public void A_topic_from_which_nothing_had_been_read_needs_no_acceptance()
    {
        var rig = Running(withIds: true).Restart(rig => rig.Cluster.Recreate(Topic.Parameters));
        Assert.Equal(81, rig.Publish([Cds(50, 81)]).Settle().Spreads[^1].CdsBp);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Expiry_and_compaction_of_the_last_record_read_are_no_recreation(bool withIds)
    {
        var rig = Running(withIds).Restart().Publish([Define("B", 7, amount: 2e9)]);
        rig.Cluster.Compact(new TopicPartitionId(Topic.Bonds, 0));
        rig.Cluster.DeleteBefore(BondQuotes, rig.Cluster[BondQuotes].End);
        rig.Settle().Publish(Quotes(100, 1)).Settle().Step(20);
        rig.Cluster.DeleteBefore(BondQuotes, rig.Cluster[BondQuotes].End);
        Assert.Equal(At(101), rig.Publish(Quotes(101, 1)).Settle().Spreads[^1].Time);
        Assert.Empty(rig.Rejected);
        Assert.Empty(rig.Logged("recreated"));
    }

    private static IEnumerable<MarketEvent> Quotes(int firstMinute, int count) =>
        Enumerable.Range(firstMinute, count).Select(minute => Quote("A", minute, 100 + (minute % 3)));

    private static Rig Running(bool withIds)
    {
        var rig = Rig.With(partitions: 1).Publish(Opening);
        rig.Cluster.GivesTopicIds = withIds;
        rig.Start();
        return rig.Settle();
    }
}
