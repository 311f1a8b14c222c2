using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Benchmarks;

/// <summary>An embedded broker with the product's topics and a feed into them.</summary>
internal sealed class Cluster : IDisposable
{
    private readonly EmbeddedBroker _broker = new();
    private readonly MessageWriter _writer;

    /// <param name="partitions">Of every topic that may have several, so that none outgrows the 5 MiB that the broker keeps of each.</param>
    public Cluster(int partitions)
    {
        Topology = new Topology("bench.", Topic.All.ToDictionary(topic => topic, topic => topic.ByIssuer || topic == Topic.Bonds ? partitions : 1));
        _broker.CreateTopics(Topology);
        Connection = new Connection(_broker.Bootstrap, Topology.Prefix, new Dictionary<string, string>(), NullLogger.Instance);
        _writer = MessageWriter.For(Topology, Topic.Inputs, null, CancellationToken.None);
        Feed = new FeedPublisher(Connection, Topology, _writer);
    }

    public Topology Topology { get; }

    public Connection Connection { get; }

    public FeedPublisher Feed { get; }

    /// <returns>How many were bond quotes.</returns>
    public int Publish(IEnumerable<MarketEvent> events)
    {
        var quotes = 0;
        foreach (var e in events)
        {
            Feed.Publish(e, CancellationToken.None);
            quotes += e.Kind == EventKind.BondQuote ? 1 : 0;
        }

        Feed.Flush(CancellationToken.None);
        return quotes;
    }

    /// <summary>Sends each tick when its own time comes, catching up without a pause if it is ever behind.</summary>
    public long PublishLive(TickMarket market, TimeSpan duration, Action everySecond = null)
    {
        var (sent, end, nextSecond) = (0L, market.Time + duration, market.Time);
        for (; market.Time < end; sent++)
        {
            if (market.Time >= nextSecond)
            {
                nextSecond = nextSecond.AddSeconds(1);
                everySecond?.Invoke();
            }

            var tick = market.Tick();
            while (DateTime.UtcNow < tick.Time)
            {
                Thread.Sleep(1);
            }

            Feed.Publish(tick, CancellationToken.None);
        }

        Feed.Flush(CancellationToken.None);
        return sent;
    }

    public void Dispose()
    {
        Feed.Dispose();
        _writer.Dispose();
        _broker.Dispose();
    }
}

/// <summary>The real worker, with default options, state and transactions, on its own thread.</summary>
internal sealed class RunningWorker : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _task;

    public RunningWorker(Cluster cluster, Action<WatchedLog> watch = null)
    {
        Log = new WatchedLog(new KafkaLogClient(cluster.Connection, "benchmark"));
        watch?.Invoke(Log);
        _task = Task.Factory.StartNew(() => Run(cluster), TaskCreationOptions.LongRunning);
    }

    public WatchedLog Log { get; }

    public Prometheus.CollectorRegistry Collectors { get; } = Prometheus.Metrics.NewCustomRegistry();

    public void Await(Func<bool> done)
    {
        for (var clock = Stopwatch.StartNew(); !done(); _task.Wait(20))
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(2))
            {
                throw new TimeoutException($"The worker stands at {Log.CommittedBonds} bond results.");
            }
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        _task.Wait();
        Log.Dispose();
        _stop.Dispose();
    }

    private void Run(Cluster cluster)
    {
        var health = new WorkerHealth(TimeProvider.System, () => null);
        using var writer = MessageWriter.For(cluster.Topology, [.. Topic.Outputs, Topic.Parameters], null, _stop.Token);
        using var reader = new MessageReader(null);
        using var worker = new Worker(
            Log, cluster.Topology, new WorkerOptions(), reader, writer, health, new WorkerMetrics(Collectors, health, 100), TimeProvider.System, NullLogger.Instance, _stop.Token);
        worker.Run();
    }
}
