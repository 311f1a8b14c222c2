using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Kafka;

public class MissedWithdrawalTests
{
    private static readonly TopicPartitionId Bonds = new(Topic.Bonds, 0);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_bond_whose_tombstone_was_compacted_away_is_withdrawn_before_the_backlog(long logStart)
    {
        var rig = Running();
        var before = rig.Spreads.Count;
        rig.Restart().Publish([MarketEvent.Withdrawal("B"), Define("C", 20), Cds(1, 81)]);
        rig.Cluster.CompactAwayTombstones(Bonds);
        rig.Cluster[Bonds].Start = logStart;
        Assert.Equal(
            [(At(0), 1), (At(1), 1)],
            rig.Settle().Spreads[before..].Select(spread => (spread.Time, spread.BondsUsed))
        );
        Assert.Contains("such as B.", Assert.Single(rig.Logged("no longer lists 1 bonds")));

        rig.Restart().Publish([Quote("B", 2, 140)]).Settle();
        Assert.Equal("unknown_bond", Assert.Single(rig.Rejected).Reason);
    }

    [Fact]
    public void A_tombstone_that_is_still_there_is_applied_in_its_turn()
    {
        var correction = MarketEvent.From(Terms("A", 3, amount: 2e9), At(5));
        var rig = Running()
            .Restart()
            .Publish([correction, MarketEvent.Withdrawal("B"), Cds(1, 81), Cds(6, 82)])
            .Settle();
        Assert.Equal(2, rig.Spreads.First(spread => spread.CdsBp == 81).BondsUsed);
        Assert.Equal(1, rig.Spreads[^1].BondsUsed);
        Assert.Empty(rig.Log);
    }

    [Fact]
    public void Terms_that_expired_withdraw_nothing_and_are_reported()
    {
        var rig = Running().Restart(rig => rig.Cluster.DeleteBefore(Bonds, 2)).Publish([Cds(1, 81)]).Settle();
        Assert.Equal(2, rig.Spreads[^1].BondsUsed);
        Assert.Contains("Publish their terms again", Assert.Single(rig.Logged("has lost the terms of 2 bonds")));
    }

    [Fact]
    public void A_bad_record_that_compaction_left_in_place_of_good_terms_withdraws_nothing()
    {
        var rig = Running().Restart(rig => rig.Cluster.Append(Bonds, "B"u8.ToArray(), "garbage"u8.ToArray()));
        rig.Cluster.CompactAwayTombstones(Bonds);
        Assert.Equal(2, rig.Publish([Cds(1, 81)]).Settle().Spreads[^1].BondsUsed);
    }

    private static Rig Running()
    {
        var rig = Rig.With();
        rig.Publish([Define("B", 7), Define("A", 3), Curve(CurveKind.Benchmark, 0, 0), Curve(CurveKind.Swap, 0, 0)]);
        rig.Publish([Quote("A", 0, 100), Quote("B", 0, 140), Cds(0, 80)]).Start();
        return rig.Settle();
    }
}
