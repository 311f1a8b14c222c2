using CreditStream.Pricing.Curves;

namespace CreditStream.Pricing.Hazards;

/// <summary>A standard CDS to one maturity, valued by the ISDA standard model on any hazard curve.</summary>
/// <param name="schedule">The regular periods.</param>
/// <param name="regularPeriods">How many of them come before the last period.</param>
/// <param name="lastPeriod">The period that ends at maturity.</param>
/// <param name="maturityYears">The time at which protection ends.</param>
internal readonly struct CdsContract(
    CdsSchedule schedule,
    int regularPeriods,
    CdsPeriod lastPeriod,
    double maturityYears
)
{
    /// <summary>A hazard curve has a node here for this contract: the day after its last payment.</summary>
    public DateOnly Node => lastPeriod.Payment.AddDays(1);

    /// <summary>The running spread at which the contract is worth nothing.</summary>
    /// <param name="cumulativeHazard">The integral of the hazard rate.</param>
    /// <param name="recovery">The recovery rate.</param>
    /// <param name="hazardFactor">Multiplies every hazard rate.</param>
    public Rate ParSpread(PiecewiseLinear cumulativeHazard, RecoveryRate recovery, double hazardFactor = 1)
    {
        var walk = new DefaultIntegrals(schedule.Curve, cumulativeHazard, hazardFactor);
        var protection = 0.0;
        var annuity = -schedule.Rebate;
        for (var i = 0; i < regularPeriods; i++)
        {
            var period = schedule[i];
            var defaults = walk.AdvanceTo(period.AtRiskUntil, period.AccruesFrom);
            protection += defaults.Protection;
            annuity += defaults.AccruedPremium + (period.Coupon * walk.RiskyDiscount);
        }

        // The last coupon is at risk until the day before its payment, which a weekend can put after maturity.
        var shared = walk.AdvanceTo(Math.Min(maturityYears, lastPeriod.AtRiskUntil), lastPeriod.AccruesFrom);
        var afterMaturity = walk.AdvanceTo(lastPeriod.AtRiskUntil, lastPeriod.AccruesFrom);
        annuity += shared.AccruedPremium + afterMaturity.AccruedPremium + (lastPeriod.Coupon * walk.RiskyDiscount);

        var afterCoupon = walk.AdvanceTo(maturityYears, lastPeriod.AccruesFrom);
        protection += shared.Protection + afterCoupon.Protection;
        return Rate.FromFraction(recovery.Loss * protection / annuity);
    }
}
