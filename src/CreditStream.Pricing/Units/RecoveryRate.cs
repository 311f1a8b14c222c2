namespace CreditStream.Pricing;

/// <summary>The share of a claim that is paid after a default.</summary>
public readonly record struct RecoveryRate
{
    private RecoveryRate(double fraction) => Fraction = fraction;

    /// <summary>The share that is recovered: 0.4 for 40%.</summary>
    public double Fraction { get; }

    /// <summary>The loss given default: the share that is not recovered.</summary>
    public double Loss => 1 - Fraction;

    /// <summary>A recovery from a fraction, such as 0.4 for 40%.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The fraction is not from 0 to 1.</exception>
    public static RecoveryRate FromFraction(double fraction) =>
        fraction is >= 0 and <= 1
            ? new RecoveryRate(fraction)
            : throw new ArgumentOutOfRangeException(nameof(fraction), fraction, "Expected a fraction from 0 to 1.");
}
