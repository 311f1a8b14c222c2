namespace CreditStream.Models.JumpDiffusion;

/// <summary>
/// A firm with assets of 1, in the unbounded coordinates over which <see cref="JumpCalibration"/> searches.
/// </summary>
/// <remarks>A CDS curve cannot tell many small jumps from few large ones, so their size is fixed.</remarks>
/// <param name="Distance">
/// The logarithm of what ln(assets/barrier) would be at the usual volatility. The barrier thus moves along with the
/// volatility, which keeps the valley of good fits near an axis.
/// </param>
/// <param name="Volatility">Zero stands for the usual volatility.</param>
/// <param name="JumpRate">Zero stands for the usual rate of jumps.</param>
internal readonly record struct JumpSearchPoint(double Distance, double Volatility, double JumpRate)
{
    // The range of ln(assets/barrier) runs from a firm that is at its barrier to one with next to no debt.
    public const double MinDistance = 1e-4;
    public const double MaxDistance = 30;

    public const double MaxJumpsPerYear = UsualJumpsPerYear * JumpRateFactor;

    private const double JumpMean = -0.3;
    private const double JumpDeviation = 0.25;

    // The volatility and the rate of jumps each stay within a factor of their usual value.
    private const double UsualVolatility = 0.15;
    private const double VolatilityFactor = 5;
    private const double UsualJumpsPerYear = 0.1;
    private const double JumpRateFactor = 8;

    /// <summary>The usual volatility and rate of jumps, with a barrier that is yet to be fitted.</summary>
    public static JumpSearchPoint Usual => new(Distance: 0, Volatility: 0, JumpRate: 0);

    /// <summary>How far the volatility and the rate of jumps are from the usual, as a sum of squares.</summary>
    public double SquaredDeparture => (Volatility * Volatility) + (JumpRate * JumpRate);

    public static JumpSearchPoint FromArray(double[] coordinates) =>
        new(coordinates[0], coordinates[1], coordinates[2]);

    public double[] ToArray() => [Distance, Volatility, JumpRate];

    /// <summary>This point, moved to the barrier of a firm that has this point's volatility.</summary>
    public JumpSearchPoint WithBarrierOf(JumpFirm firm)
    {
        var distanceAtUsualVolatility = -Math.Log(firm.Barrier) * UsualVolatility / firm.Volatility;
        return new JumpSearchPoint(Math.Log(distanceAtUsualVolatility), Volatility, JumpRate);
    }

    /// <summary>The firm at this point, for a riskless rate that is a fraction a year.</summary>
    public JumpFirm ToFirm(double risklessRate)
    {
        var volatilityScale = Math.Pow(VolatilityFactor, Math.Tanh(Volatility));
        var jumpRateScale = Math.Pow(JumpRateFactor, Math.Tanh(JumpRate));
        var distance = Math.Clamp(Math.Exp(Distance) * volatilityScale, MinDistance, MaxDistance);
        return new JumpFirm(
            Assets: 1,
            Barrier: Math.Exp(-distance),
            Volatility: UsualVolatility * volatilityScale,
            Rate: risklessRate,
            JumpsPerYear: UsualJumpsPerYear * jumpRateScale,
            JumpMean: JumpMean,
            JumpDeviation: JumpDeviation
        );
    }
}
