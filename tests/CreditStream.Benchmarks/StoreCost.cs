using System.Diagnostics;
using CreditStream.Application.Monitoring;
using CreditStream.Application.Readers;
using CreditStream.Application.Storing;
using CreditStream.Application.Workers;
using CreditStream.Formats.Mappings;
using CreditStream.History.Databases;
using CreditStream.History.Writing;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Benchmarks;

/// <summary>A worker catching up on a backlog of ticks, in turn without and with an SQLite store.</summary>
internal static class StoreCost
{
    private const int Rounds = 7;

    public static void Run()
    {
        Measure(hasStore: true);
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ => (Without: Measure(hasStore: false), With: Measure(hasStore: true)))
            .ToList();
        var ratios = rounds.Select(round => round.Without.Worker / round.With.Worker).Order().ToList();
        var wholeRatios = rounds.Select(round => round.Without.Processor / round.With.Processor).Order().ToList();
        Console.WriteLine(
            $"With the store the worker keeps {ratios[Rounds / 2]:P0} of its throughput, from {ratios[0]:P0} to {ratios[^1]:P0}"
        );
        Console.WriteLine(
            $"Until the store has caught up too, the process uses {1 / wholeRatios[Rounds / 2]:F2} times the processor time"
        );
    }

    private static (TimeSpan Worker, TimeSpan Processor) Measure(bool hasStore)
    {
        var folder = Directory.CreateTempSubdirectory("creditstream-benchmark-");
        using var database = new SqliteDatabase(Path.Combine(folder.FullName, "history.db"));
        using var cluster = new Cluster(Throughput.Partitions);
        using var stop = new CancellationTokenSource();
        var market = new TickMarket(100, 9, 10_000);
        var quotes = cluster.Publish(market.Opening());
        using var worker = new RunningWorker(cluster);

        var collectors = Prometheus.Metrics.NewCustomRegistry();
        var health = new ReaderHealth("history", null, collectors, NullLogger.Instance);
        using var outputs = new OutputReader(cluster.Connection, null, health, new WorkerOptions().MaxAhead);
        var writer = new HistoryWriter(database, TimeSpan.FromDays(7));
        var feeder = new HistoryFeeder(outputs, writer, IssuerNames.None, () => worker.Health.IsBehind, collectors);
        var feeding = hasStore
            ? Task.Factory.StartNew(() => feeder.Run(stop.Token), TaskCreationOptions.LongRunning)
            : Task.CompletedTask;
        worker.Await(() => worker.Log.CommittedBonds == quotes && (!hasStore || health.Trouble is null));

        var (started, processor) = worker.Log.Holding(() =>
        {
            quotes += Throughput.PublishBacklog(cluster, market);
            return (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        });
        worker.Await(() => worker.Log.CommittedBonds == quotes);
        var elapsed = Stopwatch.GetElapsedTime(started, worker.Log.LastCommitAt);
        worker.Await(() => !hasStore || feeder.Lag < Stopwatch.GetElapsedTime(worker.Log.LastCommitAt));
        processor = Environment.CpuUsage.TotalTime - processor;

        stop.Cancel();
        feeding.Wait();
        folder.Delete(recursive: true);
        return (elapsed, processor);
    }
}
