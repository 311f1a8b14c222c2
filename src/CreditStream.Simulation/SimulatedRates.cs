namespace CreditStream.Simulation;

/// <summary>One currency's curves: a level and a slope that wander, and a fixed swap spread.</summary>
/// <remarks>Zero rates follow a Nelson-Siegel curve with no curvature term. All rates are fractions a year.</remarks>
/// <param name="currency">The ISO 4217 code.</param>
/// <param name="level">The first and the mean value of the longest rates.</param>
/// <param name="slope">The first and the mean amount by which the shortest rates lie below the longest.</param>
/// <param name="swapSpread">The amount by which the swap curve lies above the benchmark.</param>
internal sealed class SimulatedRates(string currency, double level, double slope, double swapSpread)
{
    // The level and the slope are each an Ornstein-Uhlenbeck process, with a speed of mean reversion and a volatility.
    private const double LevelReversion = 0.3;
    private const double LevelVolatility = 0.008;
    private const double SlopeReversion = 0.5;
    private const double SlopeVolatility = 0.004;

    /// <summary>The tenor over which the slope's effect on a rate dies away.</summary>
    private const double SlopeDecayMonths = 36;

    private const int RateDecimals = 5;

    private static readonly int[] PillarMonths = [3, 6, 12, 24, 36, 60, 84, 120, 360];

    private readonly double _meanSlope = slope;
    private double _meanLevel = level;
    private double _level = level;
    private double _slope = slope;

    public string Currency { get; } = currency;

    /// <summary>What the counterparty adjustment will find: the swap spread, if that is positive.</summary>
    public double CounterpartyPremium => Math.Max(swapSpread, 0);

    /// <summary>The curve that quotes are made from: the lower one as last published, and any shift since.</summary>
    public DiscountCurve Riskless { get; private set; } = DiscountCurve.Flat(Rate.FromFraction(level));

    private CurveKind RisklessKind => swapSpread < 0 ? CurveKind.Swap : CurveKind.Benchmark;

    /// <summary>Moves all rates for good. Prices show it at once, and the curves when next published.</summary>
    public void Shift(Rate size, DateTime time)
    {
        _level += size.Fraction;
        _meanLevel += size.Fraction;
        Riskless = Bootstrap(Quote(time, RisklessKind));
    }

    public void Advance(double years, SeededRandom random)
    {
        var levelDrift = LevelReversion * (_meanLevel - _level) * years;
        var levelDiffusion = LevelVolatility * Math.Sqrt(years) * random.Gaussian();
        _level += levelDrift + levelDiffusion;

        var slopeDrift = SlopeReversion * (_meanSlope - _slope) * years;
        var slopeDiffusion = SlopeVolatility * Math.Sqrt(years) * random.Gaussian();
        _slope += slopeDrift + slopeDiffusion;
    }

    /// <summary>Quotes both curves, and makes the lower of them the one that prices are made from.</summary>
    public (CurveQuote Benchmark, CurveQuote Swap) Publish(DateTime time)
    {
        var benchmark = Quote(time, CurveKind.Benchmark);
        var swap = Quote(time, CurveKind.Swap);
        Riskless = Bootstrap(RisklessKind == CurveKind.Swap ? swap : benchmark);
        return (benchmark, swap);
    }

    /// <summary>Prices come from the rounded quote, so that they agree with the curve that the engine builds.</summary>
    private static DiscountCurve Bootstrap(CurveQuote quote)
    {
        if (!DiscountCurve.TryBootstrap(DateOnly.FromDateTime(quote.Time), quote.Points, out var curve, out var error))
        {
            throw new InvalidOperationException(error);
        }

        return curve;
    }

    private CurveQuote Quote(DateTime time, CurveKind kind)
    {
        var spread = kind == CurveKind.Swap ? swapSpread : 0;
        var points = PillarMonths.Select(months => Pillar(months, spread));
        return new CurveQuote(time, Currency, kind, points);
    }

    private CurvePoint Pillar(int months, double spread)
    {
        var slopeTerm = _slope * (1 - Math.Exp(-months / SlopeDecayMonths)) * SlopeDecayMonths / months;
        var zeroRate = Rate.FromFraction(_level + spread - slopeTerm);
        return new CurvePoint(Tenor.FromMonths(months), Math.Round(zeroRate.Percent, RateDecimals), RateType.Zero);
    }
}
