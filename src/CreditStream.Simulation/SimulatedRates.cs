namespace CreditStream.Simulation;

/// <summary>One currency's curves: a level and a slope that wander, and a fixed swap spread.</summary>
internal sealed class SimulatedRates(string currency, double level, double slope, double swapSpread)
{
    private static readonly int[] PillarMonths = [3, 6, 12, 24, 36, 60, 84, 120, 360];

    private readonly double _meanSlope = slope;
    private double _meanLevel = level;
    private double _level = level;
    private double _slope = slope;

    public string Currency { get; } = currency;

    /// <summary>Swap less benchmark, which is also what the counterparty adjustment will find.</summary>
    public double SwapSpread { get; } = swapSpread;

    /// <summary>The curve that quotes are made from: the benchmark as last published, and any shift since.</summary>
    public DiscountCurve Benchmark { get; private set; } = DiscountCurve.Flat(Rate.FromFraction(level));

    /// <summary>Prices show it at once, and the curves when they are next published.</summary>
    public void Shift(double size, DateTime time)
    {
        (_level, _meanLevel) = (_level + size, _meanLevel + size);
        Publish(time, CurveKind.Benchmark);
    }

    public void Advance(double years, SeededRandom dice)
    {
        _level += (0.3 * (_meanLevel - _level) * years) + (0.008 * Math.Sqrt(years) * dice.Gaussian());
        _slope += (0.5 * (_meanSlope - _slope) * years) + (0.004 * Math.Sqrt(years) * dice.Gaussian());
    }

    public CurveQuote Publish(DateTime time, CurveKind kind)
    {
        var spread = kind == CurveKind.Swap ? SwapSpread : 0;
        var curve = new CurveQuote(
            time,
            Currency,
            kind,
            PillarMonths.Select(months => new CurvePoint(
                Tenor.FromMonths(months),
                Math.Round(100 * (_level + spread - (_slope * (1 - Math.Exp(-months / 36.0)) * 36 / months)), 5),
                RateType.Zero
            ))
        );
        Benchmark = kind == CurveKind.Benchmark ? curve.Discount : Benchmark;
        return curve;
    }
}
