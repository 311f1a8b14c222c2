using System.Diagnostics;

namespace CreditStream.Benchmarks;

/// <summary>
/// The <c>run</c> command, as a process of its own, with 10,000 issuers and 100,000 bonds and new curves each second:
/// its memory over time, and then a restart.
/// </summary>
internal static class Soak
{
    private const int Issuers = 10_000,
        BondsEach = 10;

    /// <param name="minutes">How long ticks flow.</param>
    /// <param name="flags">Passed on to <c>run</c>.</param>
    public static void Run(int minutes, string[] flags)
    {
        // The curve histories start full, as they are after the first quarter of an hour of any day.
        using var cluster = new Cluster(24);
        var history = new EngineSettings().CurveHistory;
        var opening = new TickMarket(Issuers, BondsEach, 1, DateTime.UtcNow.AddSeconds(-history));
        var quotes = (long)cluster.Publish(opening.Opening());
        quotes += cluster.Publish(
            Enumerable
                .Range(0, history)
                .SelectMany(_ =>
                    new[] { opening.Tick(), opening.NextCurve(CurveKind.Benchmark), opening.NextCurve(CurveKind.Swap) }
                )
        );

        TickMarket market;
        using (var worker = new Service(cluster, flags))
        {
            worker.AwaitQuotes(quotes);
            market = new TickMarket(Issuers, BondsEach, 1_000, DateTime.UtcNow.AddSeconds(3));
            var (seconds, resident) = (0, new List<long>());
            quotes += cluster.PublishLive(market, TimeSpan.FromMinutes(minutes), () =>
            {
                cluster.Publish([market.NextCurve(CurveKind.Benchmark), market.NextCurve(CurveKind.Swap)]);
                resident.Add(worker.Process.ResidentBytes);
                if (++seconds % 60 == 0)
                {
                    Console.WriteLine(
                        $"Minute {seconds / 60}: {resident.Average() / 1e6:F0} MB resident, at most {resident.Max() / 1e6:F0}; "
                            + $"managed heap {worker.Metric("dotnet_total_memory_bytes") / 1e6:F0} MB; "
                            + $"so far {worker.FullCollections} full collections, {worker.Process.ProcessorTime.TotalSeconds:F0} s of processor time "
                            + $"and {worker.Quotes:N0} quotes committed"
                    );
                    resident.Clear();
                }
            });
            worker.AwaitQuotes(quotes);
            worker.Process.Signal("TERM").Wait();
        }

        quotes = cluster.Publish(Enumerable.Range(0, 1000).Select(_ => market.Tick()));
        var clock = Stopwatch.StartNew();
        using var successor = new Service(cluster, flags);
        successor.AwaitQuotes(quotes);
        Console.WriteLine(
            $"A new process started, joined, restored all partitions and committed {quotes:N0} waiting ticks in {clock.Elapsed.TotalSeconds:F1} s, "
                + $"of which the slowest partition's restore took {successor.SlowestRestoreMs / 1e3:F1} s; {successor.Process.ResidentBytes / 1e6:F0} MB resident"
        );
    }

    private sealed class Service : IDisposable
    {
        private readonly string _url;

        public Service(Cluster cluster, string[] flags)
        {
            Process = Child.Product([
                "run",
                "--bootstrap",
                cluster.Connection.Bootstrap,
                "--topic-prefix",
                cluster.TopicSet.Prefix,
                "--urls",
                "http://127.0.0.1:0",
                .. flags,
            ]);
            _url = Process.AwaitUrl();
        }

        public Child Process { get; }

        public double Quotes => Metric("creditstream_events_total", "bond_quote");

        public double FullCollections => Metric("dotnet_collection_count_total", "generation=\"2\"");

        public int SlowestRestoreMs =>
            System
                .Text.RegularExpressions.Regex.Matches(Process.Error, @"Restored partition .*? in (\d+) ms")
                .Max(match => int.Parse(match.Groups[1].Value, null));

        public double Metric(params string[] parts) => Http.Metric(_url, parts);

        public void AwaitQuotes(long count)
        {
            for (var clock = Stopwatch.StartNew(); Quotes < count; Thread.Sleep(100))
            {
                if (Process.HasExited || clock.Elapsed > TimeSpan.FromMinutes(3))
                {
                    throw new TimeoutException(
                        $"The worker stands at {Quotes:N0} of {count:N0} quotes:\n{Process.Error}"
                    );
                }
            }
        }

        public void Dispose() => Process.Dispose();
    }
}
