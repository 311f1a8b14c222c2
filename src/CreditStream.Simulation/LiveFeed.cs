using CreditStream.Models.Runs;

namespace CreditStream.Simulation;

/// <summary>A simulated market that runs with the clock.</summary>
/// <remarks>
/// So that there is something to see at once, it opens with weeks of closes and minutes of ticks, delivered without
/// waiting, and a squeeze comes within seconds.
/// </remarks>
internal sealed class LiveFeed(int issuers, int seed, TimeProvider clock)
{
    private static readonly TimeSpan HistoryOfCloses = TimeSpan.FromDays(56);
    private static readonly TimeSpan HistoryOfTicks = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan QuoteInterval = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan CurveInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ShareInterval = TimeSpan.FromSeconds(30);

    /// <summary>A thread cannot wait for less than this.</summary>
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);

    /// <summary>This is called with each simulated share quote, between the events of its time.</summary>
    public Action<EquityQuote>? ShareQuoted { get; init; }

    /// <summary>
    /// Whether each issuer opens with its true parameters, as if it had been calibrated before the history began. A
    /// first calibration from the defaults would show as a step in the middle of that history.
    /// </summary>
    public bool OpensWithParameters { get; init; }

    /// <summary>The events, each held back until the clock reaches its time. They end only by cancellation.</summary>
    public IEnumerable<MarketEvent> Events(CancellationToken stop)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var ticksFrom = WholeSecond(now) - HistoryOfTicks;
        var market = CreateMarket(ticksFrom - HistoryOfCloses);
        PlantShocks(market, now);

        var shares = new SimulatedShares(market.Issuers, seed);
        var sharesDue = ticksFrom;
        var parameters = OpensWithParameters ? TrueParameters(market) : [];
        var events = parameters.Concat(market.Open()).Concat(ClosesUntil(market, ticksFrom)).Concat(market.Ticks());
        foreach (var marketEvent in events)
        {
            WaitUntil(marketEvent.Time, stop);
            if (ShareQuoted is not null && marketEvent.Time >= sharesDue)
            {
                sharesDue = marketEvent.Time + ShareInterval;
                shares.Quote(marketEvent.Time).ForEach(ShareQuoted);
            }

            yield return marketEvent;
        }
    }

    private static List<MarketEvent> TrueParameters(SimulatedMarket market) =>
        [
            .. market.Issuers.Select(issuer =>
                MarketEvent.From(
                    new ModelParameters(
                        market.Now,
                        issuer.Name,
                        issuer.Rates.Currency,
                        Version: 1,
                        issuer.Cir,
                        issuer.Eta
                    )
                )
            ),
        ];

    private static DateTime WholeSecond(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond));

    /// <summary>The daily closes before a time, and then a quote of everything at that time.</summary>
    private static IEnumerable<MarketEvent> ClosesUntil(SimulatedMarket market, DateTime end)
    {
        while (market.Now < end)
        {
            var nextClose = market.NextClose();
            var time = nextClose < end ? nextClose : end;
            foreach (var marketEvent in market.QuoteEverything(time))
            {
                yield return marketEvent;
            }
        }
    }

    private SimulatedMarket CreateMarket(DateTime start)
    {
        var options = new SimulationOptions
        {
            Issuers = issuers,
            Seed = seed,
            Start = start,
            QuoteInterval = QuoteInterval,
            CurveInterval = CurveInterval,
        };
        return new SimulatedMarket(options);
    }

    /// <summary>Each shock falls on a different issuer, if the market has enough.</summary>
    private void PlantShocks(SimulatedMarket market, DateTime now)
    {
        var pastSqueeze = new Shock(
            ShockKind.Squeeze,
            Issuer: 2 % issuers,
            Start: now.AddMinutes(-7),
            Duration: TimeSpan.FromMinutes(3),
            SizeBp: 25
        );
        var pastCreditJump = new Shock(
            ShockKind.CreditCdsFirst,
            Issuer: 3 % issuers,
            Start: now.AddMinutes(-4),
            Duration: TimeSpan.FromSeconds(4),
            SizeBp: 40
        );
        var comingSqueeze = new Shock(
            ShockKind.Squeeze,
            Issuer: 4 % issuers,
            Start: now.AddSeconds(5),
            Duration: TimeSpan.FromMinutes(2),
            SizeBp: 55
        );
        market.Schedule(pastSqueeze);
        market.Schedule(pastCreditJump);
        market.Schedule(comingSqueeze);
    }

    private void WaitUntil(DateTime time, CancellationToken stop)
    {
        var wait = time - clock.GetUtcNow().UtcDateTime;
        if (wait >= ShortestWait)
        {
            stop.WaitHandle.WaitOne(wait);
        }

        stop.ThrowIfCancellationRequested();
    }
}
