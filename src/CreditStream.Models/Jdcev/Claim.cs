namespace CreditStream.Models;

internal readonly record struct Payment(double Years, double Amount);

/// <summary>Payments, in order of time, that are made while the issuer lives, and what is paid at a default before the last of them.</summary>
internal sealed record Claim(IReadOnlyList<Payment> Payments, Func<double, double> AtDefault)
{
    public double Years => Payments[^1].Years;

    /// <summary>A bullet bond per 100. Whole coupons count back from maturity, so the value is a dirty price.</summary>
    public static Claim Bullet(double couponPct, int frequency, double years, double recovery)
    {
        var count = (int)Math.Ceiling((years * frequency) - 1e-9);
        return new Claim(
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(i => new Payment(
                        years - ((double)(count - i) / frequency),
                        (couponPct / frequency) + (i == count ? 100 : 0)
                    )),
            ],
            _ => 100 * recovery
        );
    }

    public Claim Scaled(Func<double, double> factor) =>
        new([.. Payments.Select(payment => payment with { Amount = payment.Amount * factor(payment.Years) })], years =>
            AtDefault(years) * factor(years)
        );
}
