namespace CreditStream.Models.Jdcev;

/// <summary>Anything whose payments stop when the issuer defaults, such as a bond or one leg of a CDS.</summary>
/// <param name="Payments">What is paid while the issuer survives, in order of time.</param>
/// <param name="AtDefault">What is paid at a default before the last payment, given its time in years.</param>
internal sealed record DefaultableClaim(IReadOnlyList<Payment> Payments, Func<double, double> AtDefault)
{
    /// <summary>The time of the last payment.</summary>
    public double Years => Payments[^1].Years;

    /// <summary>The claim with every amount multiplied by a function of the time at which it is paid.</summary>
    public DefaultableClaim Scaled(Func<double, double> factor)
    {
        Payment Scale(Payment payment) => new(payment.Years, payment.Amount * factor(payment.Years));
        double ScaledAtDefault(double years) => AtDefault(years) * factor(years);

        return new DefaultableClaim([.. Payments.Select(Scale)], ScaledAtDefault);
    }
}
