using HdrHistogram;

namespace CreditStream.Benchmarks;

/// <summary>From the time at which a tick was due to be sent until the transaction with its issuer's result has committed.</summary>
internal static class Latency
{
    public static void Run()
    {
        using var cluster = new Cluster(4);
        using var reader = new MessageReader(null);
        var (histogram, row) = (new LongHistogram(60_000_000, 3), new Row(Layouts.IssuerSpread));
        var market = new TickMarket(100, 9, 10_000, DateTime.UtcNow.AddSeconds(4));
        var (warmFrom, open) = (market.Time.AddSeconds(5), new List<DateTime>());
        using var worker = new RunningWorker(cluster, log =>
        {
            log.Sent = (shard, _, value) =>
            {
                if (shard.Topic == Topic.IssuerSpreads && reader.Read(value, row, CancellationToken.None) is null && row.Start().Time("time") is var due && due >= warmFrom)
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
        var quotes = cluster.Publish(market.Opening()) + cluster.PublishLive(market, TimeSpan.FromSeconds(35));
        worker.Await(() => worker.Log.CommittedBonds == quotes);
        Console.WriteLine(
            $"Latency of {histogram.TotalCount:N0} ticks at 10,000 a second, committing every {new WorkerOptions().CommitInterval.TotalMilliseconds} ms: "
            + string.Join(", ", new[] { 50, 99, 99.9, 100 }.Select(percent => $"p{percent} {histogram.GetValueAtPercentile(percent) / 1e3:F1} ms")));
    }
}
