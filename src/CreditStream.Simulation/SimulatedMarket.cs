namespace CreditStream.Simulation;

/// <summary>
/// A seeded market of fictional issuers in EUR and USD. Call <see cref="Open"/> first, then take ticks or daily
/// closes in any mixture: the events always come in order of time.
/// </summary>
internal sealed class SimulatedMarket
{
    private const double CdsShareOfTicks = 0.3;

    // In steps: an issuer's mean time between ticks, or a tenth of a day between closes.
    private const int StepsBetweenSqueezes = 4000;

    private readonly SimulationOptions _options;
    private readonly SeededRandom _dice;
    private readonly Quoting _quoting;
    private readonly Issuance _issuance;
    private readonly SimulatedRates[] _rates = [new("EUR", 0.027, 0.004, 0.0012), new("USD", 0.044, 0.003, -0.002)];
    private readonly PriorityQueue<Shock, (DateTime, int)> _coming = new();
    private MarketFactors _factors;
    private DateTime _curveTime;
    private int _planted;

    public SimulatedMarket(SimulationOptions options)
    {
        (_options, _dice, Now, _curveTime) = (options, new SeededRandom(options.Seed), options.Start, options.Start);
        (_quoting, _issuance) = (new Quoting(_dice, options.Noise), new Issuance(_dice, options.Noise));
        Issuers =
        [
            .. Enumerable.Range(0, options.Issuers).Select(i => new SimulatedIssuer(i, _rates[i % 2], Now, _dice)),
        ];
    }

    public DateTime Now { get; private set; }

    public IReadOnlyList<SimulatedIssuer> Issuers { get; }

    /// <summary>Told of each shock as it starts.</summary>
    public Action<Shock>? ShockStarted { get; set; }

    public void Plant(Shock shock) => _coming.Enqueue(shock, (shock.Start, _planted++));

    /// <summary>Every bond's terms, then a quote of everything at the start time.</summary>
    public IEnumerable<MarketEvent> Open()
    {
        foreach (var issuer in Issuers)
        {
            issuer.Bonds.AddRange(_issuance.Ladder(issuer, Now));
        }

        return Issuers
            .SelectMany(issuer => issuer.Bonds)
            .Select(bond => MarketEvent.From(bond.Bond))
            .ToList()
            .Concat(QuoteEverything(Now));
    }

    /// <summary>Asynchronous quotes of one instrument at a time, without end.</summary>
    public IEnumerable<MarketEvent> Ticks()
    {
        List<MarketEvent> batch = [];
        while (true)
        {
            AdvanceTo(Now + _dice.Wait(_options.QuoteInterval / Issuers.Count), batch);
            var issuer = Issuers[_dice.Below(Issuers.Count)];
            Prepare(issuer, _options.QuoteInterval, 1, batch);
            if (!_dice.Chance(CdsShareOfTicks))
            {
                QuoteBond(issuer, issuer.Bonds[_dice.Below(issuer.Bonds.Count)], batch);
            }
            else
            {
                QuoteCds(
                    issuer,
                    _dice.Chance(0.85) ? 5 : Quoting.CdsYears[_dice.Below(Quoting.CdsYears.Length)],
                    batch
                );
            }

            foreach (var e in batch)
            {
                yield return e;
            }

            batch.Clear();
        }
    }

    /// <summary>A quote of everything at 21:00 UTC on each weekday, without end.</summary>
    public IEnumerable<MarketEvent> Closes()
    {
        while (true)
        {
            foreach (var e in QuoteEverything(NextClose()))
            {
                yield return e;
            }
        }
    }

    public DateTime NextClose() =>
        BusinessCalendar
            .WeekendsOnly.Advance(DateOnly.FromDateTime(Now.AddHours(3)), 0)
            .ToDateTime(new TimeOnly(21, 0), DateTimeKind.Utc);

    /// <summary>Both curves, every bond and every CDS tenor at one time, in the order that a replay applies them.</summary>
    public List<MarketEvent> QuoteEverything(DateTime time)
    {
        List<MarketEvent> batch = [];
        AdvanceTo(time, batch, forceCurves: true);
        foreach (var issuer in Issuers)
        {
            Prepare(issuer, TimeSpan.FromDays(0.1), 10, batch);
            issuer.Bonds.ForEach(bond => QuoteBond(issuer, bond, batch));
            Array.ForEach(Quoting.CdsYears, years => QuoteCds(issuer, years, batch));
        }

        return [.. batch.OrderBy(e => e.Kind)];
    }

    private void QuoteBond(SimulatedIssuer issuer, SimulatedBond bond, List<MarketEvent> batch)
    {
        if (!issuer.Has(ShockKind.QuietBonds))
        {
            batch.Add(MarketEvent.From(_quoting.Bond(issuer, bond, Now)));
        }
    }

    private void QuoteCds(SimulatedIssuer issuer, int years, List<MarketEvent> batch)
    {
        if (!issuer.Has(ShockKind.QuietCds))
        {
            batch.Add(MarketEvent.From(_quoting.Cds(issuer, years, Now)));
        }
    }

    private void AdvanceTo(DateTime time, List<MarketEvent> batch, bool forceCurves = false)
    {
        var root = Math.Sqrt((time - Now).TotalDays / DateMath.DaysPerYear);
        (_factors, Now) = (
            new MarketFactors(
                _factors.Default + (root * _dice.Gaussian()),
                _factors.Liquidity + (root * _dice.Gaussian())
            ),
            time
        );
        while (_coming.TryPeek(out var shock, out _) && shock.Start <= Now)
        {
            Start(_coming.Dequeue(), batch);
        }

        if (forceCurves || Now - _curveTime >= _options.CurveInterval)
        {
            foreach (var rates in _rates)
            {
                rates.Advance((Now - _curveTime).TotalDays / DateMath.DaysPerYear, _dice);
                batch.Add(MarketEvent.From(rates.Publish(Now, CurveKind.Benchmark)));
                batch.Add(MarketEvent.From(rates.Publish(Now, CurveKind.Swap)));
            }

            _curveTime = Now;
        }
    }

    /// <summary>Brings an issuer up to now: its hidden state, perhaps a squeeze, and a new bond for any that is about to mature.</summary>
    private void Prepare(SimulatedIssuer issuer, TimeSpan step, int steps, List<MarketEvent> batch)
    {
        issuer.AdvanceTo(Now, _factors, _dice);
        if (
            _options.RandomSqueezes
            && _dice.Chance((double)steps / StepsBetweenSqueezes)
            && !issuer.Has(ShockKind.Squeeze)
        )
        {
            Start(
                new Shock(
                    ShockKind.Squeeze,
                    issuer.Index,
                    Now,
                    step * _dice.Between(100, 200),
                    Math.Round(_dice.Between(20, 70))
                ),
                batch
            );
        }

        var soon = DateOnly.FromDateTime(Now).AddDays(120);
        for (var i = 0; i < issuer.Bonds.Count; i++)
        {
            if (issuer.Bonds[i].Bond.Terms.Maturity < soon)
            {
                issuer.Bonds[i] = _issuance.Issue(issuer, Now, 9.4);
                batch.Insert(0, MarketEvent.From(issuer.Bonds[i].Bond, Now));
            }
        }
    }

    private void Start(Shock shock, List<MarketEvent> batch)
    {
        var issuer = Issuers[shock.Issuer];
        issuer.Shocks.Add(shock);
        ShockStarted?.Invoke(shock);
        switch (shock.Kind)
        {
            case ShockKind.CreditCdsFirst or ShockKind.CreditBondsFirst:
                issuer.Intensity = Math.Abs(issuer.Intensity + issuer.IntensityFor(shock.SizeBp));
                break;
            case ShockKind.Rates:
                issuer.Rates.Shift(shock.SizeBp / 1e4, Now);
                break;
            case ShockKind.BadBondPrint:
                issuer.NextBondErrorBp = shock.SizeBp;
                break;
            case ShockKind.BadCdsPrint:
                issuer.NextCdsErrorBp = shock.SizeBp;
                break;
            case ShockKind.BondEnters:
                var issued = _issuance.Issue(issuer, Now, 5.5).Bond with { AmountOutstanding = 5e9 };
                issuer.Bonds.Add(new SimulatedBond(issued, shock.SizeBp));
                batch.Add(MarketEvent.From(issued, Now));
                break;
            case ShockKind.BondLeaves:
                var leaving = issuer
                    .Bonds.Where(bond =>
                        bond.Bond
                            is { Seniority: Seniority.Senior, Option: not BondOption.Call, AmountOutstanding: > 1e8 }
                    )
                    .MaxBy(bond => bond.OffsetBp * shock.SizeBp)!;
                var bought = issuer.Bonds[issuer.Bonds.IndexOf(leaving)] = leaving with
                {
                    Bond = leaving.Bond with { AmountOutstanding = 1e6 },
                };
                batch.Add(MarketEvent.From(bought.Bond, Now));
                break;
            case ShockKind.Parameters:
                var cir = new CirParameters(_dice.Between(0, 0.01), _dice.Between(0.3, 1.5), _dice.Between(0.02, 0.2));
                batch.Add(
                    MarketEvent.From(
                        new ModelParameters(
                            Now,
                            issuer.Name,
                            issuer.Rates.Currency,
                            Now.Ticks / TimeSpan.TicksPerSecond,
                            cir,
                            issuer.Eta
                        )
                    )
                );
                break;
        }
    }
}
