using CreditStream.Pricing.Bonds;
using CreditStream.Pricing.Dates;

namespace CreditStream.Models.Jdcev;

/// <summary>Bonds as claims, per 100 of face. Coupons are paid whole, so a claim's value is a dirty price.</summary>
internal static class BondClaim
{
    private const double Face = 100;

    /// <summary>A term that passes a coupon date by rounding error alone has no further coupon.</summary>
    private const double RoundingAllowance = 1e-9;

    /// <summary>A bullet bond whose equal coupon periods count back from maturity.</summary>
    public static DefaultableClaim Bullet(double couponPct, int frequency, double years, RecoveryRate recovery)
    {
        var count = (int)Math.Ceiling((years * frequency) - RoundingAllowance);
        var coupon = couponPct / frequency;
        List<Payment> payments = [];
        for (var number = 1; number <= count; number++)
        {
            var yearsBeforeMaturity = (double)(count - number) / frequency;
            var principal = number == count ? Face : 0;
            payments.Add(new Payment(years - yearsBeforeMaturity, coupon + principal));
        }

        return WithRecoveryOfFace(payments, recovery);
    }

    /// <summary>What a buyer of a real bond receives, with times counted from settlement.</summary>
    public static DefaultableClaim FromTerms(BondTerms terms, DateOnly settlement, RecoveryRate recovery)
    {
        var schedule = new CouponSchedule(terms);
        var currentPeriod = schedule.PeriodOf(settlement);
        var isExDividend = IsExDividend(terms, settlement, schedule.End(currentPeriod));
        List<Payment> payments = [];
        for (var period = currentPeriod; period <= schedule.LastPeriod; period++)
        {
            var goesToSeller = isExDividend && period == currentPeriod;
            var coupon = goesToSeller ? 0 : terms.CouponPct / terms.Frequency * schedule.Length(period);
            var principal = period == schedule.LastPeriod ? Face : 0;
            payments.Add(new Payment(settlement.YearsUntil(schedule.End(period)), coupon + principal));
        }

        return WithRecoveryOfFace(payments, recovery);
    }

    private static bool IsExDividend(BondTerms terms, DateOnly settlement, DateOnly nextCoupon)
    {
        if (terms.ExDividendDays <= 0)
        {
            return false;
        }

        var lastDayWithCoupon = BusinessCalendar.For(terms.Currency).Advance(nextCoupon, -terms.ExDividendDays);
        return settlement > lastDayWithCoupon;
    }

    private static DefaultableClaim WithRecoveryOfFace(List<Payment> payments, RecoveryRate recovery) =>
        new(payments, _ => Face * recovery.Fraction);
}
