using System.Diagnostics;
using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Benchmarks;

/// <summary>
/// Catching up on a backlog that built up while it stood still: the worker against a loop that only moves the same
/// records.
/// </summary>
internal sealed class Throughput(int issuers, int bondsEach)
{
    /// <summary>As many as the embedded broker keeps in <see cref="Partitions"/> partitions.</summary>
    public const int Ticks = 280_000;
    public const int Partitions = 8;
    public const int TicksPerSecond = 10_000;

    public async Task RunAsync(int rounds)
    {
        List<(TopicPartitionId TopicPartition, byte[] Key, byte[] Value)> outputs = [];
        Worker(null);
        Worker((topicPartition, key, value) => outputs.Add((topicPartition, key, value)));
        Bare(outputs);
        Console.WriteLine(
            $"{Ticks:N0} ticks of {issuers:N0} issuers give {outputs.Count:N0} records, of {outputs.Average(record => record.Key.Length + (record.Value?.Length ?? 0)):F0} bytes on average"
        );
        List<(double Bare, double Worker, double Streamiz)> rates = [];
        while (rates.Count < rounds)
        {
            rates.Add((Bare(outputs), Worker(null), await StreamizThroughput.MeasureAsync(Market())));
        }

        Print("Bare loop, ticks a second", "N0", rates.Select(round => round.Bare));
        Print("Worker, ticks a second", "N0", rates.Select(round => round.Worker));
        Print("Streamiz, ticks a second", "N0", rates.Select(round => round.Streamiz));
        Print("Worker over bare loop", "P0", rates.Select(round => round.Worker / round.Bare));
        Print("Worker over Streamiz", "P0", rates.Select(round => round.Worker / round.Streamiz));
    }

    private static void Print(string name, string format, IEnumerable<double> rounds)
    {
        var sorted = rounds.Order().Select(value => value.ToString(format, null)).ToList();
        Console.WriteLine($"{name}: {sorted[sorted.Count / 2]}, from {sorted[0]} to {sorted[^1]}");
    }

    private TickMarket Market() => new(issuers, bondsEach, TicksPerSecond);

    /// <summary>
    /// Both curves are new each second. They go first, so that no tick is priced again for a late one.
    /// </summary>
    public static int PublishBacklog(Cluster cluster, TickMarket market)
    {
        var events = market.WithMovingCurves(Ticks).ToList();
        cluster.Publish(events.Where(e => e.Kind == EventKind.Curve));
        cluster.Publish(events.Where(e => e.Kind != EventKind.Curve));
        GC.Collect();
        return Ticks;
    }

    private double Worker(Action<TopicPartitionId, byte[], byte[]> sent)
    {
        using var cluster = new Cluster(Partitions);
        var market = Market();
        var quotes = cluster.Publish(market.Opening());
        using var worker = new RunningWorker(cluster);
        worker.Await(() => worker.Log.CommittedBonds == quotes);
        var (started, paused, waited) = worker.Log.Holding(() =>
        {
            quotes += PublishBacklog(cluster, market);
            worker.Log.Sent = sent;
            return (Stopwatch.GetTimestamp(), GC.GetTotalPauseDuration(), worker.Log.Waited);
        });
        worker.Await(() => worker.Log.CommittedBonds == quotes);
        var elapsed = Stopwatch.GetElapsedTime(started, worker.Log.LastCommitAt);
        Console.WriteLine(
            $"  {elapsed.TotalSeconds:F2} s, of which {(worker.Log.Waited - waited) / elapsed:P0} waiting in commits and {(GC.GetTotalPauseDuration() - paused) / elapsed:P0} in garbage collection"
        );
        return Ticks / elapsed.TotalSeconds;
    }

    /// <summary>
    /// The same client settings, with no transaction, decoding or encoding: it sends bytes that a worker once made.
    /// </summary>
    private double Bare(List<(TopicPartitionId TopicPartition, byte[] Key, byte[] Value)> outputs)
    {
        using var cluster = new Cluster(Partitions);
        var market = Market();
        var opening = cluster.Publish(market.Opening());
        TopicPartition PartitionOf(TopicPartitionId topicPartition) =>
            new(cluster.TopicSet.NameOf(topicPartition.Topic), topicPartition.Partition);
        var partitions = outputs
            .Select(record => record.TopicPartition)
            .Distinct()
            .ToDictionary(topicPartition => topicPartition, PartitionOf);
        var targets = outputs.ConvertAll(record => partitions[record.TopicPartition]);
        using var consumer = cluster.Connection.Reader(FetchWait.Short, config =>
            config["enable.partition.eof"] = "false"
        );
        using var producer = new ProducerBuilder<byte[], byte[]>(
            new ProducerConfig
            {
                BootstrapServers = cluster.Connection.Bootstrap,
                LingerMs = 5,
                EnableIdempotence = true,
                EnableDeliveryReports = false,
                SocketNagleDisable = true,
                QueueBufferingMaxMessages = outputs.Count,
            }
        ).Build();
        void Consume() =>
            _ = consumer.Consume(TimeSpan.FromSeconds(30)) ?? throw new TimeoutException("A record did not come.");
        consumer.Assign(
            cluster
                .TopicSet.PartitionsOf(Topic.BondQuotes)
                .Select(topicPartition => new TopicPartitionOffset(PartitionOf(topicPartition), 0))
        );
        partitions
            .Values.ToList()
            .ForEach(partition => producer.Produce(partition, new Message<byte[], byte[]> { Value = [] }));
        producer.Flush();
        for (; opening > 0; opening--)
        {
            Consume();
        }

        PublishBacklog(cluster, market);
        var (message, sent, started) = (new Message<byte[], byte[]>(), 0, Stopwatch.GetTimestamp());
        for (var read = 1L; read <= Ticks; read++)
        {
            for (Consume(); sent < read * outputs.Count / Ticks; sent++)
            {
                (_, message.Key, message.Value) = outputs[sent];
                producer.Produce(targets[sent], message);
            }
        }

        while (producer.Flush(TimeSpan.FromMilliseconds(1)) > 0) { }

        return Ticks / Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
