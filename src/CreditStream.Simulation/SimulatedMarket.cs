using CreditStream.Pricing.Dates;

namespace CreditStream.Simulation;

/// <summary>
/// A seeded market of fictional issuers in EUR and USD. Call <see cref="Open"/> first, then take ticks or daily
/// closes in any mixture: the events always come in order of time.
/// </summary>
internal sealed class SimulatedMarket
{
    private const double CdsShareOfTicks = 0.3;

    /// <summary>This share of CDS ticks is for five years. The rest are for any tenor, five years included.</summary>
    private const double StandardTenorShare = 0.85;

    // Random squeezes are timed in steps, so that they suit both ticks and closes. Among ticks a step is an issuer's
    // mean time between quotes, and among closes it is a tenth of a day.
    private const int MeanStepsBetweenSqueezes = 4000;
    private const int StepsPerTick = 1;
    private const int StepsPerClose = 10;

    // A bond that is this near maturity is replaced by one at the long end of the ladder.
    private const int ReplacementDays = 120;
    private const double ReplacementLifeYears = 9.4;

    private static readonly TimeSpan StepBetweenCloses = TimeSpan.FromDays(1) / StepsPerClose;
    private static readonly UniformRange SqueezeSteps = new(100, 200);
    private static readonly UniformRange SqueezeSizeBp = new(20, 70);
    private static readonly TimeOnly CloseTime = new(21, 0);
    private static readonly int[] CdsYears = [1, 3, 5, 7, 10];

    private readonly SimulatedRates[] _rates =
    [
        new("EUR", level: 0.027, slope: 0.004, swapSpread: 0.0012),
        new("USD", level: 0.044, slope: 0.003, swapSpread: -0.002),
    ];

    /// <summary>Shocks that start at the same time keep the order in which they were planted.</summary>
    private readonly PriorityQueue<Shock, (DateTime Start, int Order)> _plantedShocks = new();

    private readonly SimulationOptions _options;
    private readonly SeededRandom _random;
    private readonly QuoteGenerator _quotes;
    private readonly BondGenerator _bonds;
    private readonly ShockEffects _shockEffects;
    private MarketFactors _factors;
    private DateTime _curvesPublishedAt;
    private int _shocksPlanted;

    public SimulatedMarket(SimulationOptions options)
    {
        _options = options;
        _random = new SeededRandom(options.Seed);
        _quotes = new QuoteGenerator(_random, options.Noise);
        _bonds = new BondGenerator(_random, options.Noise);
        _shockEffects = new ShockEffects(_random, _bonds);
        _curvesPublishedAt = options.Start;
        Now = options.Start;
        Issuers = [.. Enumerable.Range(0, options.Issuers).Select(CreateIssuer)];
    }

    public DateTime Now { get; private set; }

    public IReadOnlyList<SimulatedIssuer> Issuers { get; }

    /// <summary>This is called with each shock as it starts, whether planted or random.</summary>
    public Action<Shock>? ShockStarted { get; set; }

    /// <summary>Schedules a shock, which starts when the market reaches its time.</summary>
    public void Schedule(Shock shock)
    {
        _plantedShocks.Enqueue(shock, (shock.Start, _shocksPlanted));
        _shocksPlanted++;
    }

    /// <summary>Every bond's terms, then a quote of everything at the start time.</summary>
    public IEnumerable<MarketEvent> Open()
    {
        List<MarketEvent> events = [];
        foreach (var issuer in Issuers)
        {
            issuer.Bonds.AddRange(_bonds.Ladder(issuer, Now));
            events.AddRange(issuer.Bonds.Select(bond => MarketEvent.From(bond.Bond)));
        }

        events.AddRange(QuoteEverything(Now));
        return events;
    }

    /// <summary>Asynchronous quotes of one instrument at a time, without end.</summary>
    public IEnumerable<MarketEvent> Ticks()
    {
        List<MarketEvent> batch = [];
        while (true)
        {
            AddNextTick(batch);
            foreach (var marketEvent in batch)
            {
                yield return marketEvent;
            }

            batch.Clear();
        }
    }

    /// <summary>A quote of everything at 21:00 UTC on each weekday, without end.</summary>
    public IEnumerable<MarketEvent> Closes()
    {
        while (true)
        {
            foreach (var marketEvent in QuoteEverything(NextClose()))
            {
                yield return marketEvent;
            }
        }
    }

    /// <summary>The time of the first close after <see cref="Now"/>.</summary>
    public DateTime NextClose()
    {
        var today = DateOnly.FromDateTime(Now);
        var hasClosedToday = TimeOnly.FromDateTime(Now) >= CloseTime;
        var earliest = hasClosedToday ? today.AddDays(1) : today;

        // Advancing by no business days moves a weekend on to its Monday.
        var weekday = BusinessCalendar.WeekendsOnly.Advance(earliest, 0);
        return weekday.ToDateTime(CloseTime, DateTimeKind.Utc);
    }

    /// <summary>Both curves, every bond and every CDS tenor at one time, in the order that a replay applies.</summary>
    public List<MarketEvent> QuoteEverything(DateTime time)
    {
        List<MarketEvent> batch = [];
        AdvanceTo(time, batch);
        PublishCurves(batch);
        foreach (var issuer in Issuers)
        {
            UpdateIssuer(issuer, StepBetweenCloses, StepsPerClose, batch);
            foreach (var bond in issuer.Bonds)
            {
                QuoteBond(issuer, bond, batch);
            }

            foreach (var years in CdsYears)
            {
                QuoteCds(issuer, years, batch);
            }
        }

        return [.. batch.OrderBy(marketEvent => marketEvent.Kind)];
    }

    /// <summary>Issuers take turns at the currencies.</summary>
    private SimulatedIssuer CreateIssuer(int index) => new(index, _rates[index % _rates.Length], Now, _random);

    /// <summary>Adds one quote of a random instrument, after any curves and bond terms that come before it.</summary>
    private void AddNextTick(List<MarketEvent> batch)
    {
        var wait = _random.WaitingTime(_options.QuoteInterval / Issuers.Count);
        AdvanceTo(Now + wait, batch);
        if (Now - _curvesPublishedAt >= _options.CurveInterval)
        {
            PublishCurves(batch);
        }

        var issuer = _random.OneOf(Issuers);
        UpdateIssuer(issuer, _options.QuoteInterval, StepsPerTick, batch);

        var isCdsTick = _random.Chance(CdsShareOfTicks);
        if (isCdsTick)
        {
            var isStandardTenor = _random.Chance(StandardTenorShare);
            var years = isStandardTenor ? QuoteGenerator.StandardCdsYears : _random.OneOf(CdsYears);
            QuoteCds(issuer, years, batch);
        }
        else
        {
            var bond = _random.OneOf(issuer.Bonds);
            QuoteBond(issuer, bond, batch);
        }
    }

    private void QuoteBond(SimulatedIssuer issuer, SimulatedBond bond, List<MarketEvent> batch)
    {
        if (!issuer.HasActive(ShockKind.QuietBonds))
        {
            batch.Add(MarketEvent.From(_quotes.QuoteBond(issuer, bond, Now)));
        }
    }

    private void QuoteCds(SimulatedIssuer issuer, int years, List<MarketEvent> batch)
    {
        if (!issuer.HasActive(ShockKind.QuietCds))
        {
            batch.Add(MarketEvent.From(_quotes.QuoteCds(issuer, years, Now)));
        }
    }

    /// <summary>Moves the clock and the market's factors on, and starts the planted shocks that are due.</summary>
    private void AdvanceTo(DateTime time, List<MarketEvent> batch)
    {
        _factors = _factors.After(ModelTime.YearsBetween(Now, time), _random);
        Now = time;
        while (_plantedShocks.TryPeek(out var shock, out _) && shock.Start <= Now)
        {
            _plantedShocks.Dequeue();
            StartShock(shock, batch);
        }
    }

    private void PublishCurves(List<MarketEvent> batch)
    {
        var years = ModelTime.YearsBetween(_curvesPublishedAt, Now);
        foreach (var rates in _rates)
        {
            rates.Advance(years, _random);
            var (benchmark, swap) = rates.Publish(Now);
            batch.Add(MarketEvent.From(benchmark));
            batch.Add(MarketEvent.From(swap));
        }

        _curvesPublishedAt = Now;
    }

    /// <summary>Brings an issuer up to now before it is quoted. So many steps have passed since it last was.</summary>
    private void UpdateIssuer(SimulatedIssuer issuer, TimeSpan step, int steps, List<MarketEvent> batch)
    {
        issuer.AdvanceTo(Now, _factors, _random);
        if (_options.RandomSqueezes)
        {
            MaybeStartSqueeze(issuer, step, steps, batch);
        }

        ReplaceMaturingBonds(issuer, batch);
    }

    private void MaybeStartSqueeze(SimulatedIssuer issuer, TimeSpan step, int steps, List<MarketEvent> batch)
    {
        var isDue = _random.Chance((double)steps / MeanStepsBetweenSqueezes);
        if (!isDue || issuer.HasActive(ShockKind.Squeeze))
        {
            return;
        }

        var duration = step * _random.Uniform(SqueezeSteps);
        var sizeBp = Math.Round(_random.Uniform(SqueezeSizeBp));
        StartShock(new Shock(ShockKind.Squeeze, issuer.Index, Now, duration, sizeBp), batch);
    }

    private void ReplaceMaturingBonds(SimulatedIssuer issuer, List<MarketEvent> batch)
    {
        var earliestKeptMaturity = DateOnly.FromDateTime(Now).AddDays(ReplacementDays);
        for (var i = 0; i < issuer.Bonds.Count; i++)
        {
            if (issuer.Bonds[i].Bond.Terms.Maturity < earliestKeptMaturity)
            {
                var replacement = _bonds.Issue(issuer, Now, ReplacementLifeYears);
                issuer.Bonds[i] = replacement;

                // A replay applies a bond's terms before the other events of their time.
                batch.Insert(0, MarketEvent.From(replacement.Bond, Now));
            }
        }
    }

    private void StartShock(Shock shock, List<MarketEvent> batch)
    {
        var issuer = Issuers[shock.Issuer];
        issuer.Activate(shock);
        ShockStarted?.Invoke(shock);
        _shockEffects.Apply(shock, issuer, Now, batch);
    }
}
