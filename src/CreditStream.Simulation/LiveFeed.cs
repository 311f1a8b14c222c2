using CreditStream.Models;

namespace CreditStream.Simulation;

/// <summary>A simulated market that runs with the clock. It opens with weeks of closes and minutes of ticks, delivered at once, and a squeeze comes within seconds.</summary>
internal sealed class LiveFeed(int issuers, int seed, TimeProvider clock)
{
    private static readonly TimeSpan History = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Closes = TimeSpan.FromDays(56);
    private static readonly TimeSpan ShareInterval = TimeSpan.FromSeconds(30);

    /// <summary>Given simulated share quotes, between the events of their time.</summary>
    public Action<EquityQuote>? ShareQuoted { get; init; }

    public IEnumerable<MarketEvent> Events(CancellationToken stop)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var ticksFrom = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)) - History;
        var market = new SimulatedMarket(
            new SimulationOptions
            {
                Issuers = issuers,
                Seed = seed,
                Start = ticksFrom - Closes,
                QuoteInterval = TimeSpan.FromSeconds(0.7),
                CurveInterval = TimeSpan.FromSeconds(10),
            }
        );
        market.Plant(new Shock(ShockKind.Squeeze, 2 % issuers, now.AddMinutes(-7), TimeSpan.FromMinutes(3), 25));
        market.Plant(new Shock(ShockKind.CreditCdsFirst, 3 % issuers, now.AddMinutes(-4), TimeSpan.FromSeconds(4), 40));
        market.Plant(new Shock(ShockKind.Squeeze, 4 % issuers, now.AddSeconds(5), TimeSpan.FromMinutes(2), 55));
        var (shares, sharesDue) = (new SimulatedShares(market.Issuers, seed), ticksFrom);
        foreach (var e in market.Open().Concat(ClosesUntil(market, ticksFrom)).Concat(market.Ticks()))
        {
            if (e.Time - clock.GetUtcNow().UtcDateTime is { TotalMilliseconds: >= 1 } early)
            {
                stop.WaitHandle.WaitOne(early);
            }

            stop.ThrowIfCancellationRequested();
            if (ShareQuoted is not null && e.Time >= sharesDue)
            {
                sharesDue = e.Time + ShareInterval;
                shares.Quote(e.Time).ToList().ForEach(ShareQuoted);
            }

            yield return e;
        }
    }

    private static IEnumerable<MarketEvent> ClosesUntil(SimulatedMarket market, DateTime end)
    {
        while (market.Now < end)
        {
            foreach (var e in market.QuoteEverything(market.NextClose() < end ? market.NextClose() : end))
            {
                yield return e;
            }
        }
    }
}
