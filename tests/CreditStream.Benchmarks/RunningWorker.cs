using System.Diagnostics;
using CreditStream.Application.Monitoring;
using CreditStream.Application.Workers;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Benchmarks;

/// <summary>The real worker, with default options, state and transactions, on its own thread.</summary>
internal sealed class RunningWorker : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _task;

    public RunningWorker(Cluster cluster, Action<WatchedLog> watch = null)
    {
        Log = new WatchedLog(
            new KafkaBrokerClient(cluster.Connection, "benchmark", new WorkerOptions().NewTransactionTimeout().Value)
        );
        watch?.Invoke(Log);
        _task = Task.Factory.StartNew(() => Run(cluster), TaskCreationOptions.LongRunning);
    }

    public WatchedLog Log { get; }

    public WorkerHealth Health { get; } = new(TimeProvider.System, () => null);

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
        Thread.CurrentThread.Name = "Worker";
        var writer = MessageWriter.For(
            cluster.TopicSet,
            [.. Topic.Outputs, .. Topic.Basis, Topic.Parameters],
            null,
            _stop.Token
        );
        using var reader = new MessageReader(null);
        using var worker = new Worker(
            Log,
            cluster.TopicSet,
            new WorkerOptions(),
            reader,
            writer,
            Health,
            new WorkerMetrics(Prometheus.Metrics.NewCustomRegistry(), Health, 100),
            TimeProvider.System,
            NullLogger.Instance,
            _stop.Token
        );
        worker.Run();
    }
}
