using System.Diagnostics;
using Confluent.Kafka;

namespace CreditStream.Benchmarks;

/// <summary>Catching up on a backlog: the worker against a loop that only moves the same records.</summary>
internal static class Throughput
{
    public const int Partitions = 8;
    public const int Ticks = 280_000;
    private const int Rounds = 5;

    public static TickMarket Market() => new(100, 9, 10_000);

    public static void Run()
    {
        List<(Shard Shard, byte[] Key, byte[] Value)> outputs = [];
        Worker(log => log.Sent = (shard, key, value) => outputs.Add((shard, key, value)));
        Bare(outputs);
        Console.WriteLine($"{Ticks:N0} ticks give {outputs.Count:N0} records, of {outputs.Average(record => record.Key.Length + (record.Value?.Length ?? 0)):F0} bytes on average");
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Bare: Bare(outputs), Worker: Worker(null))).ToList();
        var ratios = rounds.Select(round => round.Worker / round.Bare).Order().ToList();
        Console.WriteLine($"Bare loop: {rounds.Select(round => round.Bare).Order().ElementAt(Rounds / 2):N0} ticks a second");
        Console.WriteLine($"Worker:    {rounds.Select(round => round.Worker).Order().ElementAt(Rounds / 2):N0} ticks a second");
        Console.WriteLine($"Ratio:     {ratios[Rounds / 2]:P0}, from {ratios[0]:P0} to {ratios[^1]:P0} over {Rounds} rounds");
    }

    /// <returns>The count of bond quotes waiting.</returns>
    public static int Fill(Cluster cluster)
    {
        var market = Market();
        var quotes = cluster.Publish(market.Opening()) + cluster.Publish(Enumerable.Range(0, Ticks).Select(_ => market.Tick()));
        GC.Collect();
        return quotes;
    }

    private static double Worker(Action<WatchedLog> watch)
    {
        using var cluster = new Cluster(Partitions);
        var quotes = Fill(cluster);
        var paused = GC.GetTotalPauseDuration();
        using var worker = new RunningWorker(cluster, watch);
        worker.Await(() => worker.Log.CommittedBonds == quotes);
        var elapsed = Stopwatch.GetElapsedTime(worker.Log.FirstInputAt, worker.Log.LastCommitAt);
        Console.WriteLine($"  {elapsed.TotalSeconds:F2} s, of which {worker.Log.Waited / elapsed:P0} waiting in commits and {(GC.GetTotalPauseDuration() - paused) / elapsed:P0} in garbage collection");
        return quotes / elapsed.TotalSeconds;
    }

    /// <summary>The same client settings, with no transaction, decoding or encoding: it sends bytes that a worker once made.</summary>
    private static double Bare(List<(Shard Shard, byte[] Key, byte[] Value)> outputs)
    {
        using var cluster = new Cluster(Partitions);
        var quotes = Fill(cluster);
        TopicPartition PartitionOf(Shard shard) => new(cluster.Topology.NameOf(shard.Topic), shard.Partition);
        var partitions = outputs.Select(record => record.Shard).Distinct().ToDictionary(shard => shard, PartitionOf);
        var targets = outputs.ConvertAll(record => partitions[record.Shard]);
        using var consumer = cluster.Connection.Reader(config => config["enable.partition.eof"] = "false");
        using var producer = new ProducerBuilder<byte[], byte[]>(new ProducerConfig
        {
            BootstrapServers = cluster.Connection.Bootstrap,
            LingerMs = 5,
            EnableIdempotence = true,
            EnableDeliveryReports = false,
            SocketNagleDisable = true,
            QueueBufferingMaxMessages = outputs.Count,
        }).Build();
        consumer.Assign(cluster.Topology.ShardsOf(Topic.BondQuotes).Select(shard => new TopicPartitionOffset(PartitionOf(shard), 0)));
        producer.Produce(targets[0], new Message<byte[], byte[]> { Value = [] });
        producer.Flush();

        var (message, sent, started) = (new Message<byte[], byte[]>(), 0, 0L);
        for (var read = 1L; read <= quotes; read++)
        {
            _ = consumer.Consume(TimeSpan.FromSeconds(30)) ?? throw new TimeoutException($"Only {read} records came.");
            started = started == 0 ? Stopwatch.GetTimestamp() : started;
            for (; sent < read * outputs.Count / quotes; sent++)
            {
                (_, message.Key, message.Value) = outputs[sent];
                producer.Produce(targets[sent], message);
            }
        }

        while (producer.Flush(TimeSpan.FromMilliseconds(1)) > 0)
        {
        }

        return quotes / Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
