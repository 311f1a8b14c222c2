namespace CreditStream.Benchmarks;

/// <summary>10,000 issuers and 100,000 bonds through the broker with curves each second: memory over time, and then a restart.</summary>
internal static class Soak
{
    public static void Run(int minutes)
    {
        // The broker lives in this process and grows until each partition holds 5 MiB, so the managed heap is the figure to watch.
        using var cluster = new Cluster(24);
        var opening = new TickMarket(10_000, 10, 1, DateTime.UtcNow.AddMinutes(-1));
        var quotes = (long)cluster.Publish(opening.Opening());
        var market = new TickMarket(10_000, 10, 1_000, DateTime.UtcNow.AddSeconds(10));
        var (before, seconds) = (GC.GetTotalMemory(true), 0);
        using (var worker = new RunningWorker(cluster))
        {
            worker.Await(() => worker.Log.CommittedBonds == quotes);
            quotes += cluster.PublishLive(market, TimeSpan.FromMinutes(minutes), () =>
            {
                cluster.Publish([market.NextCurve(CurveKind.Benchmark), market.NextCurve(CurveKind.Swap)]);
                if (++seconds % 60 == 0)
                {
                    Console.WriteLine($"Minute {seconds / 60}: the worker's live heap is {(GC.GetTotalMemory(true) - before) / 1e6:F0} MB, and it has committed {worker.Log.CommittedBonds:N0} ticks");
                }
            });
            worker.Await(() => worker.Log.CommittedBonds >= quotes);
        }

        quotes = cluster.Publish(Enumerable.Range(0, 1000).Select(_ => market.Tick()));
        var clock = System.Diagnostics.Stopwatch.StartNew();
        using var successor = new RunningWorker(cluster);
        successor.Await(() => successor.Log.CommittedBonds >= quotes);
        Console.WriteLine($"A new worker joined, restored all partitions and committed {quotes:N0} waiting ticks in {clock.Elapsed.TotalSeconds:F1} s");
    }
}
