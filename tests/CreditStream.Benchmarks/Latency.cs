using System.Diagnostics;
using CreditStream.Application.Workers;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using HdrHistogram;

namespace CreditStream.Benchmarks;

/// <summary>
/// From the time at which a tick was due to be sent until the transaction with its issuer's result has committed.
/// </summary>
internal static class Latency
{
    private const int QuietTicks = 20;

    /// <summary>
    /// The embedded broker searches a partition from its start at every fetch, and would soon be all that was measured.
    /// So each few seconds get a new one.
    /// </summary>
    public static void Run(int issuers = 100, int bondsEach = 9, int sessions = 10)
    {
        var histogram = new LongHistogram(60_000_000, 3);
        Measure(histogram, issuers, bondsEach);
        histogram.Reset();
        for (var session = 0; session < sessions; session++)
        {
            Measure(histogram, issuers, bondsEach);
        }

        Console.WriteLine(
            $"Latency of {histogram.TotalCount:N0} ticks at 10,000 a second, committing every {new WorkerOptions().CommitInterval.TotalMilliseconds} ms: "
                + string.Join(
                    ", ",
                    new[] { 50, 99, 99.9, 100 }.Select(percent =>
                        $"p{percent} {histogram.GetValueAtPercentile(percent) / 1e3:F1} ms"
                    )
                )
        );
    }

    /// <summary>Single ticks, each after the worker has been idle for long enough to fetch seldom.</summary>
    public static void RunAfterQuiet()
    {
        using var cluster = new Cluster(4);
        using var worker = new RunningWorker(cluster);
        var market = new TickMarket(100, 9, 1, DateTime.UtcNow.AddHours(-1));
        var quotes = (long)cluster.Publish(market.Opening());
        var random = new Random(1);
        List<double> latenciesMs = [];
        for (var tick = 0; tick < QuietTicks; tick++)
        {
            Thread.Sleep(random.Next(2000, 2500));
            worker.Await(() => worker.Log.CommittedBonds == quotes);
            var sentAt = Stopwatch.GetTimestamp();
            quotes += cluster.Publish([market.Tick()]);
            worker.Await(() => worker.Log.CommittedBonds == quotes);
            latenciesMs.Add(Stopwatch.GetElapsedTime(sentAt, worker.Log.LastCommitAt).TotalMilliseconds);
        }

        latenciesMs.Sort();
        Console.WriteLine(
            $"Latency of {QuietTicks} ticks after quiet spells: median {latenciesMs[QuietTicks / 2]:F1} ms, worst {latenciesMs[^1]:F1} ms"
        );
    }

    private static void Measure(LongHistogram histogram, int issuers, int bondsEach)
    {
        using var cluster = new Cluster(issuers > 1000 ? Throughput.Partitions : 4);
        using var reader = new MessageReader(null);
        var (row, open, warmFrom) = (new Row(Layouts.IssuerSpread), new List<DateTime>(), DateTime.MaxValue);
        using var worker = new RunningWorker(cluster, log =>
        {
            log.Sent = (topicPartition, _, value) =>
            {
                if (
                    topicPartition.Topic == Topic.IssuerSpreads
                    && reader.Read(value, row, CancellationToken.None) is null
                    && row.Start().Time("time") is var due
                    && due >= warmFrom
                )
                {
                    open.Add(due);
                }
            };
            log.Committed = () =>
            {
                var now = DateTime.UtcNow;
                open.ForEach(due => histogram.RecordValue((long)(now - due).TotalMicroseconds));
                open.Clear();
            };
        });
        var quotes = (long)cluster.Publish(new TickMarket(issuers, bondsEach, 1, DateTime.UtcNow).Opening());
        worker.Await(() => worker.Log.CommittedBonds == quotes);
        var market = new TickMarket(issuers, bondsEach, 10_000, DateTime.UtcNow);
        market.Tick();
        GC.Collect();
        market.Time = DateTime.UtcNow.AddMilliseconds(200);
        warmFrom = market.Time.AddSeconds(1);
        quotes += cluster.PublishLive(market, TimeSpan.FromSeconds(4), () =>
            cluster.Send([market.NextCurve(CurveKind.Benchmark), market.NextCurve(CurveKind.Swap)])
        );
        worker.Await(() => worker.Log.CommittedBonds == quotes);
    }
}
