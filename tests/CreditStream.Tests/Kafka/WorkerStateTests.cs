using System.Text;
using CreditStream.Formats.Rows;
using CreditStream.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;
using CreditStream.Simulation;
using CreditStream.Tests.Kafka.Fakes;
using Microsoft.Extensions.Logging;
using static CreditStream.Tests.Engine.Desk;
using static CreditStream.Tests.Kafka.WorkerInputTests;

namespace CreditStream.Tests.Kafka;

public class WorkerStateTests
{
    private static readonly TopicPartitionId HomeState = new(Topic.State, Routing.PartitionOf("ACME", 3));

    [Fact]
    public void A_state_record_that_has_been_given_out_is_never_overwritten()
    {
        var (journal, sent) = (new StateChangelog(), new List<byte[]>());
        for (byte version = 0; version < 6; version++)
        {
            journal.Put("key", [version]);
            Assert.Equal([version], journal.Find("key"));
            if (version == 3)
            {
                journal.Put("key", journal.Find("key"));
            }

            journal.Write((_, value) => sent.Add(value));
        }

        Assert.Equal([0, 1, 2, 3, 3, 4, 5], sent.Select(value => (int)value.Single()));
    }

    [Fact]
    [Trait("Length", "Long")]
    public void A_restart_reads_one_old_record_of_each_input_and_a_bounded_tail_of_state_even_if_nothing_is_compacted()
    {
        long Restart(int commits)
        {
            var rig = Running();
            for (var i = 1; i <= commits; i++)
            {
                rig.Publish([Cds(i, 80 + (i % 2))]).Step(1);
            }

            rig.Settle().Kill(rig.Processes[0]);
            var client = rig.Start().Client;
            Assert.Equal(
                100,
                rig.Settle().Publish([Cds(commits + 1, 85)]).Settle().Spreads[^1].BenchmarkSpreadBp,
                1e-9
            );
            Assert.Equal(2, client.RecordsRead[Topic.CdsQuotes]);

            // Each of the three lanes checks the last curve that it read, and they share a fetch when they start
            // together.
            Assert.InRange(client.RecordsRead[Topic.Curves], 1, 3);
            return client.RecordsRead[Topic.State];
        }

        // The partition holds 120,000 records. The journal's megabyte of slack is about 9,000 offsets, which the third
        // tail covers.
        Assert.InRange(Restart(60_000), 1, 2048 + 8192 + 32_768);
    }

    [Fact]
    public void A_restore_waits_for_an_open_transaction_and_says_that_it_is_not_ready()
    {
        var rig = Running();
        rig.Kill(rig.Processes[0]);
        rig.Cluster.InitProducer("stuck");
        rig.Cluster.Append(HomeState, "checkpoint"u8.ToArray(), [1, 2, 3], transaction: rig.Cluster.Begin("stuck"));
        var process = rig.Start();
        Assert.Equal("starting", process.Health.WhyNotReady);

        Assert.Single(rig.Publish([Cds(1, 81)]).Step(50).Spreads);
        Assert.Equal(
            ($"restoring partitions {HomeState.Partition}", null),
            (process.Health.WhyNotReady, process.Health.WhyDead)
        );
        rig.Cluster.InitProducer("stuck");
        Assert.Equal(2, rig.Settle().Spreads.Count);
        Assert.Null(process.Health.WhyNotReady);
    }

    [Fact]
    public void A_worker_that_stops_stepping_is_reported_dead()
    {
        var rig = Running();
        rig.Clock.Advance(TimeSpan.FromSeconds(61));
        Assert.Contains("stuck", rig.Processes[0].Health.WhyDead);
    }

    [Fact]
    public void A_changed_partition_count_is_refused()
    {
        var rig = Running();
        rig.Cluster.TopicSet = TopicSet.Standard("t.", 4);
        Assert.Contains("Partitions were added", Assert.Throws<RefusalException>(() => rig.Step(5)).Message);
        rig.Kill(rig.Processes[0]);
        rig.Start();
        Assert.Contains(
            "written for 3 partitions and the topics now have 4",
            Assert.Throws<RefusalException>(() => rig.Settle()).Message
        );
    }

    [Fact]
    public void State_that_has_lost_records_is_refused()
    {
        var rig = Running();
        rig.Kill(rig.Processes[0]);
        rig.Cluster.DeleteBefore(HomeState, 2);
        rig.Start();
        Assert.Contains("is incomplete", Assert.Throws<RefusalException>(() => rig.Settle()).Message);
    }

    [Fact]
    public void State_that_is_gone_altogether_is_rebuilt_loudly()
    {
        var rig = Running();
        rig.Kill(rig.Processes[0]);
        rig.Cluster.DeleteBefore(HomeState, rig.Cluster[HomeState].End);
        rig.Start();
        Assert.Equal(2, rig.Settle().Spreads.Count);
        Assert.Contains(rig.Log, line =>
            line.Level == LogLevel.Error && line.Text.Contains("has been deleted", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_input_topic_that_was_recreated_is_refused()
    {
        var rig = Running();
        rig.Kill(rig.Processes[0]);
        rig.Cluster[new TopicPartitionId(Topic.Curves, 0)].Entries.Clear();
        rig.Cluster[new TopicPartitionId(Topic.Curves, 0)].End = 0;
        rig.Start();
        Assert.Contains(
            "t.curves[0] ends at offset 0, but it has been read up to 2",
            Assert.Throws<RefusalException>(() => rig.Settle()).Message
        );
    }

    [Fact]
    public void State_from_a_newer_release_opens_when_it_only_adds_and_is_refused_when_its_version_rises()
    {
        var rig = Running();
        rig.Kill(rig.Processes[0]);
        byte[] Last(string key) =>
            rig.Cluster.Committed(HomeState).Last(entry => Encoding.UTF8.GetString(entry.Key) == key).Value;
        void Put(string key, byte[] value) => rig.Cluster.Append(HomeState, Encoding.UTF8.GetBytes(key), value);

        var schema = System.Text.Json.Nodes.JsonNode.Parse(Layout.Load("state/state-quotes").Json);
        schema["fields"]
            .AsArray()
            .Add(System.Text.Json.Nodes.JsonNode.Parse("""{"name": "novelty", "type": "long"}"""));
        var checkpoint = Checkpoint.Decode(Last("checkpoint"));
        using var codec = new StateCodec();
        Put("schema/000000000000002a", Encoding.UTF8.GetBytes(schema.ToJsonString()));
        Put("quotes/ACME/EUR", [.. Framing.SingleObject(42), .. Last("quotes/ACME/EUR")[10..], 14]);
        Put("novelty/ACME", [1]);
        Put("checkpoint", codec.Encode(checkpoint with { RecordCount = checkpoint.RecordCount + 2 }));
        rig.Start();
        Assert.Equal(100, rig.Publish([Cds(1, 81)]).Settle().Spreads[^1].BenchmarkSpreadBp, 1e-9);
        Assert.Equal(2, rig.Spreads.Count);

        rig.Kill(rig.Processes[0]);
        Put("checkpoint", [.. Last("checkpoint")[..10], 2 * 2, .. Last("checkpoint")[11..]]);
        rig.Start();
        Assert.Contains("format version 2", Assert.Throws<RefusalException>(() => rig.Settle()).Message);
    }

    [Fact]
    public void Two_workers_with_one_id_are_told_so()
    {
        var rig = Rig.With();
        rig.Start("same");
        rig.Start("same");
        void Duel() =>
            Enumerable.Range(0, 200).ToList().ForEach(i => rig.Publish([Curve(CurveKind.Swap, i, 0)]).Step(1));
        Assert.Contains("same instance id", Assert.Throws<RefusalException>(Duel).Message);
    }

    [Fact]
    public void Metrics_count_committed_events_once_cap_issuer_series_and_notice_staleness()
    {
        var rig = Rig.With().Publish(new SimulatedMarket(new SimulationOptions { Issuers = 5 }).Open());
        var process = rig.Start();
        var failures = 1;
        process.Client.At = (_, moment) =>
        {
            if (
                moment == Moment.BeforeCommit
                && rig.Cluster[new TopicPartitionId(Topic.BondSpreads, 0)].End > 0
                && failures-- > 0
            )
            {
                throw new BrokerException(RecoveryAction.Abort, "injected");
            }
        };
        rig.Settle();

        var lines = process.Scrape().Split('\n');
        Assert.Contains("creditstream_events_total{kind=\"bond_quote\",outcome=\"applied\"} 50", lines);
        Assert.Contains("creditstream_events_total{kind=\"curve\",outcome=\"applied\"} 4", lines);
        Assert.Contains("creditstream_transactions_total{result=\"aborted\"} 1", lines);
        Assert.Contains("creditstream_issuers_without_series 3", lines);
        Assert.Equal(
            2,
            lines.Count(line => line.StartsWith("creditstream_liquidity_spread_bp{", StringComparison.Ordinal))
        );

        rig.Publish([Curve(CurveKind.Swap, 40 * 1440, 2)]).Settle();
        Assert.Contains("creditstream_stale_issuers 5\n", process.Scrape());
        Assert.DoesNotContain("creditstream_liquidity_spread_bp{", process.Scrape());
    }
}
