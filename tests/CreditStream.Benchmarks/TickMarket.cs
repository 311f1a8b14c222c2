namespace CreditStream.Benchmarks;

/// <summary>
/// A simulated market that costs almost nothing to draw from: each issuer has bonds a year apart from 1.5 years
/// on, and each tick moves a random one by up to a basis point.
/// </summary>
internal sealed class TickMarket
{
    private const int Levels = 4;
    private static readonly Tenor[] Tenors = [.. new[] { 1, 2, 3, 4, 5, 7, 10, 15, 20, 30 }.Select(Tenor.FromYears)];

    private readonly Bond[] _bonds;
    private readonly double[] _prices;
    private readonly int _bondsEach;
    private readonly double _lowestCdsBp;
    private readonly TimeSpan _step;
    private (string BondId, double Price)[] _ticks;
    private int _next;
    private ulong _random = 88172645463325252;

    public TickMarket(
        int issuers,
        int bondsEach,
        double ticksPerSecond,
        DateTime? start = null,
        double lowestCdsBp = 40
    )
    {
        _lowestCdsBp = lowestCdsBp;
        (_bondsEach, _step, Time) = (
            bondsEach,
            TimeSpan.FromTicks((long)(TimeSpan.TicksPerSecond / ticksPerSecond)),
            start ?? new DateTime(2025, 1, 6, 8, 0, 0, DateTimeKind.Utc)
        );
        var today = DateOnly.FromDateTime(Time);
        _bonds =
        [
            .. Enumerable
                .Range(0, issuers * bondsEach)
                .Select(i => new Bond(
                    $"XS{i:D10}",
                    $"ISSUER{i / bondsEach:D5}",
                    new BondTerms(
                        "USD",
                        3 + (i % 7 * 0.5),
                        today.AddMonths(18 + (12 * (i % bondsEach))).AddDays(i % 23)
                    )
                )),
        ];
        _prices =
        [
            .. _bonds.SelectMany(
                (bond, i) =>
                {
                    var settled = new SettledBond(bond.Terms, bond.Terms.SettlementDate(today));
                    return Enumerable
                        .Range(0, Levels)
                        .Select(level =>
                            Math.Round(
                                settled.DirtyPriceFromYield(Rate.FromFraction(0.045 + (CdsBp(i) / 1e4) + (level / 3e4)))
                                    - settled.Accrued,
                                4
                            )
                        );
                }
            ),
        ];
    }

    public DateTime Time { get; set; }

    /// <summary>Terms, curves and one quote of everything, after which every tick gives an issuer's result.</summary>
    public IEnumerable<MarketEvent> Opening() =>
        _bonds
            .Select(bond => MarketEvent.From(bond))
            .Concat([Curve(CurveKind.Benchmark), Curve(CurveKind.Swap)])
            .Concat(Enumerable.Range(0, _bonds.Length).Select(i => Quote(_bonds[i].Id, _prices[i * Levels])))
            .Concat(
                Enumerable
                    .Range(0, _bonds.Length / _bondsEach)
                    .Select(i =>
                        MarketEvent.From(
                            new CdsQuote(
                                Time,
                                _bonds[i * _bondsEach].Issuer,
                                "USD",
                                Tenor.FromYears(5),
                                CdsBp(i * _bondsEach)
                            )
                        )
                    )
            );

    public MarketEvent Tick()
    {
        Time += _step;

        // Drawn ahead, each with its own copy of the id as a decoder would give it, so that the feed adds no cache
        // misses to the engine's.
        _ticks ??=
        [
            .. Enumerable
                .Range(0, Math.Max(100_000, 5 * _bonds.Length))
                .Select(_ => (int)(Draw() % (ulong)_prices.Length))
                .Select(i => (new string(_bonds[i / Levels].Id), _prices[i])),
        ];
        _next = _next + 1 < _ticks.Length ? _next + 1 : 0;
        return Quote(_ticks[_next].BondId, _ticks[_next].Price);
    }

    /// <summary>The tick that is so many ahead, apart from its time.</summary>
    public MarketEvent Peek(int ahead) =>
        _ticks[_next + ahead < _ticks.Length ? _next + ahead : _next + ahead - _ticks.Length] is var (id, price)
            ? Quote(id, price)
            : default;

    /// <summary>
    /// Dated a microsecond after the last tick, as a live curve is, so that it reprices none unless it is late.
    /// </summary>
    public MarketEvent NextCurve(CurveKind kind, TimeSpan late = default) =>
        Curve(kind, TimeSpan.FromMicroseconds(1) - late);

    /// <summary>So many ticks, with both curves new before the first tick of each second.</summary>
    public IEnumerable<MarketEvent> WithMovingCurves(int ticks)
    {
        var nextCurves = Time;
        for (var i = 0; i < ticks; i++)
        {
            if (Time >= nextCurves)
            {
                nextCurves = Time.AddSeconds(1);
                yield return NextCurve(CurveKind.Benchmark);
                yield return NextCurve(CurveKind.Swap);
            }

            yield return Tick();
        }
    }

    private MarketEvent Curve(CurveKind kind, TimeSpan later = default)
    {
        var level = 4 + (kind == CurveKind.Swap ? 0.1 : 0) + (Draw() % 100 / 1e5);
        return MarketEvent.From(
            new CurveQuote(
                Time + later,
                "USD",
                kind,
                Tenors.Select((tenor, i) => new CurvePoint(tenor, level + (0.04 * i), Frequency: 2))
            )
        );
    }

    private MarketEvent Quote(string bondId, double price) =>
        MarketEvent.From(new BondQuote(Time, bondId, QuoteType.Price, price - 0.125, price + 0.125));

    private double CdsBp(int bond) => _lowestCdsBp + (bond / _bondsEach % 37 * 10);

    private ulong Draw()
    {
        _random ^= _random << 13;
        _random ^= _random >> 7;
        return _random ^= _random << 17;
    }
}
