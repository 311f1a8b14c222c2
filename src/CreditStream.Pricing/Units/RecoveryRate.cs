namespace CreditStream.Pricing;

/// <summary>The share of a claim that is paid after a default.</summary>
/// <remarks>It is always from 0 to 1. The default value recovers nothing.</remarks>
public readonly record struct RecoveryRate
{
    private RecoveryRate(double fraction) => Fraction = fraction;

    /// <summary>The share that is recovered, as a fraction: 0.4 for 40%.</summary>
    public double Fraction { get; }

    /// <summary>The loss given default, which is the share that is not recovered: 0.6 for a recovery of 40%.</summary>
    public double Loss => 1 - Fraction;

    /// <summary>Makes a recovery rate from a fraction.</summary>
    /// <param name="fraction">The share that is recovered, from 0 to 1: 0.4 for 40%.</param>
    /// <returns>The recovery rate.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="fraction"/> is NaN or not from 0 to 1.</exception>
    public static RecoveryRate FromFraction(double fraction)
    {
        if (fraction is not (>= 0 and <= 1))
        {
            throw ArgumentErrors.OutOfRange(nameof(fraction), fraction, "a fraction from 0 to 1, such as 0.4 for 40%");
        }

        return new RecoveryRate(fraction);
    }
}
