using System.Diagnostics;
using Confluent.Kafka;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using Microsoft.Extensions.Logging.Abstractions;
using Streamiz.Kafka.Net;
using Streamiz.Kafka.Net.SerDes;

namespace CreditStream.Benchmarks;

/// <summary>
/// The same engine and codecs inside a Streamiz topicSet, which is spared the state, the merge by time and the last
/// commit.
/// </summary>
internal static class StreamizThroughput
{
    /// <returns>Ticks a second.</returns>
    public static async Task<double> MeasureAsync(TickMarket market)
    {
        using var cluster = new Cluster(Throughput.Partitions);
        var quotes = Throughput.PublishBacklog(cluster, market);
        using var pipeline = new SpreadPipeline();
        foreach (var e in market.Opening())
        {
            pipeline.Dispatcher.Apply(e);
        }

        using var reader = new MessageReader(null);
        var writer = MessageWriter.For(cluster.TopicSet, Topic.Outputs, null, CancellationToken.None);
        var (quote, bond, issuer) = (
            new Row(Topic.BondQuotes.Layout),
            new Row(Layouts.BondSpread),
            new Row(Layouts.IssuerSpread)
        );
        List<KeyValuePair<string, byte[]>> results = [];
        using var bonds = pipeline.BondSpreads.Subscribe(spread =>
            results.Add(new(spread.Bond.Id, writer.Encode(Topic.BondSpreads, bond.Fill(spread))))
        );
        using var issuers = pipeline.IssuerSpreads.Subscribe(spread =>
            results.Add(new(spread.Issuer, writer.Encode(Topic.IssuerSpreads, issuer.Fill(spread))))
        );

        var (clock, seen, done) = (
            new Stopwatch(),
            0,
            new TaskCompletionSource<TimeSpan>(TaskCreationOptions.RunContinuationsAsynchronously)
        );
        var builder = new StreamBuilder();
        builder
            .Stream<string, byte[]>(cluster.TopicSet.NameOf(Topic.BondQuotes))
            .FlatMap(
                (_, value, _) =>
                {
                    clock.Start();
                    results.Clear();
                    if (
                        reader.Read(value, quote, CancellationToken.None) is null
                        && InputRows.Read(EventKind.BondQuote, quote, out var e) is null
                    )
                    {
                        pipeline.Dispatcher.Apply(e);
                    }

                    _ = ++seen == quotes && done.TrySetResult(clock.Elapsed);
                    return results;
                }
            )
            .To(
                (key, _, _) =>
                    cluster.TopicSet.NameOf(
                        key.StartsWith("XS", StringComparison.Ordinal) ? Topic.BondSpreads : Topic.IssuerSpreads
                    )
            );

        var config = new StreamConfig<StringSerDes, ByteArraySerDes>
        {
            ApplicationId = "streamiz",
            BootstrapServers = cluster.Connection.Bootstrap,
            AutoOffsetReset = AutoOffsetReset.Earliest,
            Guarantee = ProcessingGuarantee.EXACTLY_ONCE,
            Logger = NullLoggerFactory.Instance,
            FetchWaitMaxMs = 10,
            FetchQueueBackoffMs = 5,
        };
        using var stream = new KafkaStream(builder.Build(), config);
        await stream.StartAsync();
        var elapsed = await done.Task.WaitAsync(TimeSpan.FromMinutes(2));
        return quotes / elapsed.TotalSeconds;
    }
}
