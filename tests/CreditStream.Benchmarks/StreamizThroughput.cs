using System.Diagnostics;
using System.Reactive.Disposables;
using System.Reactive.Linq;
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
/// The same engine and codecs inside a Streamiz topology, which is spared the state, the merge by time and the last
/// commit.
/// </summary>
internal static class StreamizThroughput
{
    /// <returns>Ticks a second.</returns>
    public static async Task<double> MeasureAsync(TickMarket market)
    {
        using var cluster = new Cluster(Throughput.Partitions);
        var opening = market.Opening().ToList();
        var events = market.WithMovingCurves(Throughput.Ticks).ToList();
        var curves = events.FindAll(e => e.Kind == EventKind.Curve);
        cluster.Publish(opening.Where(e => e.Kind == EventKind.Bond));
        var quotes = cluster.Publish(events.Where(e => e.Kind != EventKind.Curve));
        events = null;

        // As in a worker, each partition has its own engine, since partitions are read in no common order of time.
        var issuerOfBond = opening.Where(e => e.Kind == EventKind.Bond).ToDictionary(e => e.BondId, e => e.Bond.Issuer);
        var pipelines = Enumerable.Range(0, Throughput.Partitions).Select(_ => new SpreadPipeline()).ToList();
        using var disposal = new CompositeDisposable(pipelines);
        var comingCurves = pipelines.ConvertAll(_ => new Queue<MarketEvent>(curves));
        foreach (var e in opening)
        {
            var issuerId = e.Kind switch
            {
                EventKind.Curve => null,
                EventKind.CdsQuote => e.CdsQuote.Issuer,
                EventKind.Bond => e.Bond.Issuer,
                _ => issuerOfBond[e.BondQuote.BondId],
            };
            var owners = issuerId is null
                ? pipelines
                : [pipelines[Routing.PartitionOf(issuerId, Throughput.Partitions)]];
            owners.ForEach(pipeline => pipeline.Dispatcher.Apply(e));
        }

        GC.Collect();

        using var reader = new MessageReader(null);
        var writer = MessageWriter.For(cluster.TopicSet, Topic.Outputs, null, CancellationToken.None);
        var (quote, bond, issuer) = (
            new Row(Topic.BondQuotes.Layout),
            new Row(Layouts.BondSpread),
            new Row(Layouts.IssuerSpread)
        );
        List<KeyValuePair<string, byte[]>> results = [];
        using var bonds = pipelines
            .Select(pipeline => pipeline.BondSpreads)
            .Merge()
            .Subscribe(spread => results.Add(new(spread.Bond.Id, writer.Encode(Topic.BondSpreads, bond.Fill(spread)))));
        using var issuers = pipelines
            .Select(pipeline => pipeline.IssuerSpreads)
            .Merge()
            .Subscribe(spread =>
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
                (_, value, context) =>
                {
                    clock.Start();
                    results.Clear();
                    if (
                        reader.Read(value, quote, CancellationToken.None) is null
                        && InputRows.Read(EventKind.BondQuote, quote, out var e) is null
                    )
                    {
                        // A topology has no merge by time, so the curves are handed to it as their times come.
                        var engine = pipelines[context.Partition].Dispatcher;
                        var coming = comingCurves[context.Partition];
                        while (coming.Count > 0 && coming.Peek().Time <= e.Time)
                        {
                            engine.Apply(coming.Dequeue());
                        }

                        engine.Apply(e);
                    }

                    if (++seen == quotes)
                    {
                        done.SetResult(clock.Elapsed);
                    }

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
        return results.Count == 2
            ? quotes / elapsed.TotalSeconds
            : throw new InvalidOperationException($"The last tick gave {results.Count} results; expected two.");
    }
}
