namespace CreditStream.Pricing;

/// <summary>A yield, an interest rate or a default intensity, for one year.</summary>
/// <remarks>
/// A rate does not say how it compounds; each method that takes or gives one does. Any number is allowed. A rate can
/// be negative, and NaN stands for a result that does not exist. The default value is a rate of zero.
/// </remarks>
public readonly record struct Rate
{
    private const double PercentPerUnit = 100;

    private Rate(double fraction) => Fraction = fraction;

    /// <summary>The rate as a fraction: 0.04 for 4%.</summary>
    public double Fraction { get; }

    /// <summary>The rate in percent: 4 for 4%.</summary>
    public double Percent => PercentPerUnit * Fraction;

    /// <summary>Adds two rates.</summary>
    /// <param name="left">The first rate.</param>
    /// <param name="right">The rate to add.</param>
    /// <returns>The sum.</returns>
    public static Rate operator +(Rate left, Rate right) => new(left.Fraction + right.Fraction);

    /// <summary>Subtracts one rate from another.</summary>
    /// <param name="left">The first rate.</param>
    /// <param name="right">The rate to subtract.</param>
    /// <returns>The difference.</returns>
    public static Rate operator -(Rate left, Rate right) => new(left.Fraction - right.Fraction);

    /// <summary>Makes a rate from a fraction.</summary>
    /// <param name="fraction">The rate as a fraction: 0.04 for 4%.</param>
    /// <returns>The rate.</returns>
    public static Rate FromFraction(double fraction) => new(fraction);

    /// <summary>Makes a rate from a number of percent.</summary>
    /// <param name="percent">The rate in percent: 4 for 4%.</param>
    /// <returns>The rate.</returns>
    public static Rate FromPercent(double percent) => new(percent / PercentPerUnit);

    /// <summary>Converts to basis points, which is how markets quote spreads.</summary>
    /// <returns>The spread of the same size: 400 bp for 4%.</returns>
    public BasisPoints ToBasisPoints() => BasisPoints.From(this);

    /// <summary>Writes the rate in percent to at most 15 digits, the same in every culture.</summary>
    /// <returns>Text such as <c>4%</c>.</returns>
    public override string ToString() => FormattableString.Invariant($"{Percent:G15}%");
}
