namespace CreditStream.Simulation;

/// <summary>A simulated market that runs with the clock. It opens with some history, delivered at once.</summary>
internal sealed class LiveFeed(int issuers, int seed, TimeProvider clock)
{
    private static readonly TimeSpan History = TimeSpan.FromMinutes(10);

    public IEnumerable<MarketEvent> Events(CancellationToken stop)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var market = new SimulatedMarket(new SimulationOptions
        {
            Issuers = issuers,
            Seed = seed,
            Start = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)) - History,
            QuoteInterval = TimeSpan.FromSeconds(0.7),
            CurveInterval = TimeSpan.FromSeconds(10),
        });
        foreach (var e in market.Open().Concat(market.Ticks()))
        {
            if (e.Time - clock.GetUtcNow().UtcDateTime is { TotalMilliseconds: >= 1 } early)
            {
                stop.WaitHandle.WaitOne(early);
            }

            stop.ThrowIfCancellationRequested();
            yield return e;
        }
    }
}
