namespace CreditStream.Pricing;

/// <summary>A spread or a premium as markets quote it. One basis point is a hundredth of a percent a year.</summary>
/// <remarks>Any number is allowed. A spread can be negative, and NaN stands for a result that does not exist.</remarks>
/// <param name="Bp">The number of basis points: 43 for 0.43%.</param>
public readonly record struct BasisPoints(double Bp)
{
    private const double PerUnit = 1e4;

    /// <summary>Adds two spreads.</summary>
    /// <param name="left">The first spread.</param>
    /// <param name="right">The spread to add.</param>
    /// <returns>The sum.</returns>
    public static BasisPoints operator +(BasisPoints left, BasisPoints right) => new(left.Bp + right.Bp);

    /// <summary>Subtracts one spread from another.</summary>
    /// <param name="left">The first spread.</param>
    /// <param name="right">The spread to subtract.</param>
    /// <returns>The difference.</returns>
    public static BasisPoints operator -(BasisPoints left, BasisPoints right) => new(left.Bp - right.Bp);

    /// <summary>Converts to a rate, which is what formulas take.</summary>
    /// <returns>The rate of the same size: 0.43% for 43 bp.</returns>
    public Rate ToRate() => Rate.FromFraction(Bp / PerUnit);

    /// <summary>Writes the number and its unit, the same in every culture.</summary>
    /// <returns>Text such as <c>43 bp</c>.</returns>
    public override string ToString() => FormattableString.Invariant($"{Bp} bp");

    internal static BasisPoints From(Rate rate) => new(PerUnit * rate.Fraction);

    /// <summary>Converts a sum of squared fractions to squared basis points.</summary>
    internal static double SquaredFrom(double squaredFraction) => PerUnit * PerUnit * squaredFraction;
}
