namespace CreditStream.Pricing;

/// <summary>A yield, an interest rate or a default intensity, for one year.</summary>
public readonly record struct Rate
{
    private const double PercentPerUnit = 100;

    private Rate(double fraction) => Fraction = fraction;

    /// <summary>The rate as a fraction: 0.04 for 4%.</summary>
    public double Fraction { get; }

    /// <summary>The rate in percent: 4 for 4%.</summary>
    public double Percent => PercentPerUnit * Fraction;

    /// <summary>The sum of two rates.</summary>
    public static Rate operator +(Rate left, Rate right) => new(left.Fraction + right.Fraction);

    /// <summary>The difference of two rates.</summary>
    public static Rate operator -(Rate left, Rate right) => new(left.Fraction - right.Fraction);

    /// <summary>A rate from a fraction, such as 0.04 for 4%.</summary>
    public static Rate FromFraction(double fraction) => new(fraction);

    /// <summary>A rate from a number of percent, such as 4 for 4%.</summary>
    public static Rate FromPercent(double percent) => new(percent / PercentPerUnit);

    /// <summary>The same size in basis points.</summary>
    public BasisPoints ToBasisPoints() => BasisPoints.From(this);

    /// <summary>The number of percent and its sign, such as <c>4%</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Percent:G15}%");
}
