using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;

namespace CreditStream.Tests.Kafka;

public class ConflationTests
{
    private static readonly Lazy<Rig> Plain = new(() => Play(0, conflate: false, faults: 0));

    [Fact]
    public void One_commit_gives_each_issuer_one_row_with_its_Longstaff_premium()
    {
        var rig = Scenario.Rig();
        rig.Options = rig.Options with
        {
            Conflate = true,
            CommitInterval = TimeSpan.FromDays(1),
            Engine = rig.Options.Engine with { LongstaffInterval = TimeSpan.FromDays(1) },
        };
        var worker = rig.Start().Worker;
        rig.Step(20).Publish(Scenario.Market(0)).Step(300);
        worker.Finish();
        Assert.Equal(5, rig.Spreads.Count);
        Assert.Equivalent(
            rig.Read(Topic.IssuerStatus, StatusRows.Read)
                .GroupBy(report => report.Issuer)
                .Select(reports => reports.Last().Spread.Value),
            rig.Spreads,
            strict: true
        );
        Assert.All(rig.Spreads, spread => Assert.NotNull(spread.LongstaffLiquidityBp));
    }

    [Fact]
    public void Through_storms_it_drops_rows_but_never_a_last_value_an_alert_or_a_bond_row() =>
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            static List<IssuerSpread> Rows(Rig rig) =>
                rig.Spreads.ConvertAll(spread => spread with { LongstaffLiquidityBp = null });
            static IEnumerable<IssuerSpread> Last(Rig rig) =>
                Rows(rig).GroupBy(spread => spread.Issuer).Select(rows => rows.Last()).OrderBy(spread => spread.Issuer);
            static IEnumerable<byte[]> Values(Rig rig, Topic topic) =>
                rig.Cluster.TopicSet.PartitionsOf(topic).SelectMany(rig.Cluster.Committed).Select(entry => entry.Value);

            var rig = Play(seed, conflate: true, faults: 4);
            Assert.InRange(rig.Spreads.Count, 5, Plain.Value.Spreads.Count - 1);
            Assert.Subset(Rows(Plain.Value).ToHashSet(), Rows(rig).ToHashSet());
            Assert.Equal(Last(Plain.Value), Last(rig));
            Assert.NotEmpty(Values(rig, Topic.Alerts));
            Assert.Equal(Values(Plain.Value, Topic.Alerts), Values(rig, Topic.Alerts));
            Assert.Equal(Values(Plain.Value, Topic.BondSpreads), Values(rig, Topic.BondSpreads));
        });

    private static Rig Play(int seed, bool conflate, int faults)
    {
        var rig = Scenario.Rig(seed);
        rig.Options = rig.Options with { Conflate = conflate };
        using var storm = new Storm(rig);
        storm.Start();
        Scenario.Play(rig, 0, () =>
        {
            storm.Budget = faults;
            storm.Settle();
        });
        return rig;
    }
}
