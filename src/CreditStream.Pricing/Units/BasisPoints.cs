namespace CreditStream.Pricing;

/// <summary>A spread or a premium as markets quote it. One basis point is a hundredth of a percent a year.</summary>
/// <param name="Bp">The number of basis points.</param>
public readonly record struct BasisPoints(double Bp)
{
    private const double PerUnit = 1e4;

    /// <summary>The sum of two spreads.</summary>
    public static BasisPoints operator +(BasisPoints left, BasisPoints right) => new(left.Bp + right.Bp);

    /// <summary>The difference of two spreads.</summary>
    public static BasisPoints operator -(BasisPoints left, BasisPoints right) => new(left.Bp - right.Bp);

    /// <summary>The same size as a rate, which is what formulas take.</summary>
    public Rate ToRate() => Rate.FromFraction(Bp / PerUnit);

    /// <summary>The number and its unit, such as <c>43 bp</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Bp} bp");

    internal static BasisPoints From(Rate rate) => new(PerUnit * rate.Fraction);
}
