using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Kafka.Fakes;
using static CreditStream.Tests.Engine.Desk;
using static CreditStream.Tests.Kafka.WorkerInputTests;

namespace CreditStream.Tests.Kafka;

/// <summary>A step of the rig takes 150 ms.</summary>
public class StallTests
{
    private static readonly int Home = Routing.PartitionOf("ACME", 3);

    [Theory]
    [InlineData("bonds")]
    [InlineData("model-parameters")]
    [InlineData("curves")]
    [InlineData("bond-quotes")]
    [InlineData("cds-quotes")]
    [InlineData("engine-state")]
    public void A_partition_held_by_an_open_transaction_says_so_in_its_health_the_log_and_a_metric(string name)
    {
        var topic = Topic.All.Single(known => known.Name == name);
        var topicPartition = new TopicPartitionId(topic, topic.ByIssuer ? Home : 0);
        var rig = Running();
        rig.Cluster.InitProducer("upstream");
        rig.Cluster.Append(topicPartition, [1], [1], transaction: rig.Cluster.Begin("upstream"));
        var process = (topic == Topic.State ? rig.Restart() : rig).Processes[0];
        var series = $"creditstream_partition_wait_seconds{{partition=\"{Home}\",waiting_for=\"{name}\"}} ";

        rig.Publish([Cds(1, 81)]).Step(40);
        Assert.Contains(series, process.Scrape());
        Assert.Empty(rig.Log);

        Assert.Single(rig.Step(60).Spreads);
        Assert.Contains($"is waiting for t.{name}[{topicPartition.Partition}]", process.Health.WhyNotReady);
        Assert.Contains(
            "left a transaction open",
            Assert.Single(rig.Logged($"Partition {Home} has been waiting 10 s"))
        );
        Assert.Contains(series + "1", process.Scrape());
        Assert.Null(process.Health.WhyDead);

        rig.Cluster.InitProducer("upstream");
        Assert.Equal(2, rig.Settle().Step(10).Spreads.Count);
        Assert.Null(process.Health.WhyNotReady);
        Assert.DoesNotContain("creditstream_partition_wait_seconds{", process.Scrape());
    }

    [Fact]
    public void A_partition_that_waits_for_a_schema_names_the_record()
    {
        using var down = new LoopbackServer(_ => throw new IOException("The registry is down."));
        var rig = Rig.With(partitions: 1);
        using var registry = new SchemaRegistry(
            down.Url,
            new Dictionary<string, string>(),
            Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance
        );
        rig.Registry = registry;
        rig.Cluster.Append(new TopicPartitionId(Topic.CdsQuotes, 0), null, [.. Framing.Registry(7), 0]);
        var process = rig.Start();
        Assert.Contains(
            "the schema of t.cds-quotes[0] at offset 0",
            Assert.Single(rig.Step(100).Logged("has been waiting"))
        );
        Assert.Contains("waiting_for=\"schema-registry\"", process.Scrape());
    }

    [Fact]
    public void A_quiet_market_and_a_stream_of_short_transactions_are_no_stall()
    {
        var rig = Running().Step(200);
        rig.Cluster.InitProducer("upstream");
        for (var minute = 1; minute < 30; minute++)
        {
            var transaction = rig.Cluster.Begin("upstream");
            rig.Cluster.Append(
                new TopicPartitionId(Topic.CdsQuotes, Home),
                null,
                Rig.Encode(Cds(minute, 81)),
                transaction: transaction
            );
            rig.Step(10).Cluster.End(transaction, TransactionState.Committed);
            Assert.Null(rig.Processes[0].Health.WhyNotReady);
        }

        Assert.Empty(rig.Log);
    }

    [Fact]
    public void A_worker_that_the_group_does_not_admit_is_not_ready_and_says_what_to_check()
    {
        var rig = Rig.With();
        rig.Cluster.AdmitsMembers = false;
        var process = rig.Start();
        Assert.Contains("must be Kafka 4", Assert.Single(rig.Step(400).Log).Text);
        Assert.Equal("joining the group", process.Health.WhyNotReady);
    }
}
