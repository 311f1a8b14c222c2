using CreditStream.Models.Issuers;

namespace CreditStream.Models.Jdcev;

/// <summary>Prices an issuer's bonds and CDS in the JDCEV model, on the benchmark curve.</summary>
internal sealed class JdcevPricer(JdcevParameters model, DiscountCurve benchmark, CancellationToken cancellation)
{
    /// <summary>
    /// The value on the benchmark curve itself. What the Vasicek rate misses of that curve is added to the discount
    /// rate as a known function of time.
    /// </summary>
    public double Value(DefaultableClaim claim)
    {
        var corrected = claim.Scaled(years => benchmark.Discount(years) / model.Rates.Discount(years));
        return JdcevPde.Value(model, corrected, Mesh.Coarsest, cancellation);
    }

    /// <summary>The par premium.</summary>
    public double PremiumBp(QuarterlyCds cds, RecoveryRate recovery)
    {
        var protection = Value(ProtectionLeg(cds));
        var annuity = Value(PremiumLeg(cds));
        var lossBp = Rate.FromFraction(recovery.Loss).ToBasisPoints().Bp;
        return lossBp * protection / annuity;
    }

    private static int PeriodOf(QuarterlyCds cds, double years) =>
        Math.Min((int)(QuarterlyCds.PeriodsPerYear * years), cds.PeriodEnds.Count - 1);

    /// <summary>Pays 1 for a default. Its payments of zero make the time steps end where the periods do.</summary>
    private DefaultableClaim ProtectionLeg(QuarterlyCds cds)
    {
        var payments = cds.PeriodEnds.Select(end => new Payment(end, Amount: 0)).ToList();
        return new DefaultableClaim(payments, years => DiscountToPeriodEnd(cds, years));
    }

    /// <summary>Pays a premium of 1 a year, and half of a period's premium for a default within it.</summary>
    private DefaultableClaim PremiumLeg(QuarterlyCds cds)
    {
        double Accrued(double years) => DiscountToPeriodEnd(cds, years) * cds.PeriodLength(PeriodOf(cds, years)) / 2;

        var payments = cds.PeriodEnds.Select((end, period) => new Payment(end, cds.PeriodLength(period))).ToList();
        return new DefaultableClaim(payments, Accrued);
    }

    /// <summary>The contract settles a default at the end of its period, while a claim pays at once.</summary>
    private double DiscountToPeriodEnd(QuarterlyCds cds, double years)
    {
        var periodEnd = cds.PeriodEnds[PeriodOf(cds, years)];
        return benchmark.Discount(periodEnd) / benchmark.Discount(years);
    }
}
