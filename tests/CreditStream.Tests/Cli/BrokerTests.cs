using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;
using CreditStream.Tests.Files;

namespace CreditStream.Tests.Cli;

/// <summary>The commands against the embedded broker, inside this process.</summary>
public sealed class BrokerTests : IDisposable
{
    private readonly EmbeddedBroker _broker = new();
    private readonly SmallMarket _market = new();

    private string[] Flags => ["--bootstrap", _broker.Bootstrap];

    public void Dispose()
    {
        _broker.Dispose();
        _market.Dispose();
    }

    [Fact]
    public async Task Topics_publish_run_and_tail_give_what_replay_does()
    {
        Assert.Contains(
            "created  creditstream.engine-state (4 partitions)",
            Tool.Run(["topics", "create", .. Flags]).Succeeded().Output
        );
        Assert.DoesNotContain("created", Tool.Run(["topics", "create", .. Flags]).Succeeded().Output);
        _market
            .With("cds-quotes.csv", SmallMarket.CdsQuotes + "2025-01-15T21:00:00Z,ACME,EUR,5Y,80,1.5\n")
            .Replay()
            .Succeeded();
        Assert.Contains("recovery is 1.5", Tool.Run(["publish", _market.Folder, .. Flags]).Succeeded().Error);

        await RunUntil(() =>
            Tool.Tail("issuer-spreads", Flags)
                .LastBy("time")
                .SequenceEqual(_market.Result("issuer-spreads").LastBy("time"))
        );
        Assert.Equal(_market.Result("bond-spreads"), Tool.Tail("bond-spreads", Flags));
        Assert.Equal(_market.Result("rejected"), Tool.Tail("creditstream.rejected", Flags));
        Assert.Equal(3, Tool.Tail("curves", Flags).Count);
        Assert.Contains("\"record_count\":", Tool.Run(["tail", "engine-state", "--to-end", .. Flags]).Output);
    }

    [Fact]
    public void Missing_topics_are_refused()
    {
        var run = Tool.Run(["run", "--urls", "http://127.0.0.1:0", .. Flags]);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Run 'creditstream topics create' first", run.Error);
    }

    [Fact]
    public void Unequal_partition_counts_are_refused()
    {
        _broker.CreateTopics(
            new TopicSet(
                "creditstream.",
                Topic.All.ToDictionary(topic => topic, topic => topic == Topic.CdsQuotes ? 3 : 2)
            )
        );
        var run = Tool.Run(["run", "--urls", "http://127.0.0.1:0", .. Flags]);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("creditstream.bond-quotes has 2, creditstream.cds-quotes has 3", run.Error);
    }

    [Fact]
    public void State_written_for_another_partition_count_is_refused_before_joining_the_group()
    {
        _broker.CreateTopics(TopicSet.Standard("creditstream.", 8));
        using (
            var producer = new Connection(
                _broker.Bootstrap,
                "",
                new Dictionary<string, string>(),
                Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance
            ).Producer()
        )
        {
            using var codec = new StateCodec();
            producer.Produce(
                new Confluent.Kafka.TopicPartition("creditstream.engine-state", 0),
                new()
                {
                    Key = "checkpoint"u8.ToArray(),
                    Value = codec.Encode(new Checkpoint(4, 0, default, new Dictionary<TopicPartitionId, long>())),
                }
            );
            producer.Flush();
        }

        var run = Tool.Run(["run", "--urls", "http://127.0.0.1:0", .. Flags]);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("written for 4 partitions and the topics now have 8", run.Error);
        Assert.DoesNotContain("joining", run.Error);
    }

    private async Task RunUntil(Func<bool> done)
    {
        using var stop = new CancellationTokenSource();
        var worker = Task.Factory.StartNew(
            () => Tool.Run([], stop.Token, ["run", "--urls", "http://127.0.0.1:0", .. Flags]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            Eventually.True(() => worker.IsCompleted || done());
        }
        finally
        {
            await stop.CancelAsync();
            (await worker).Succeeded();
        }
    }
}
