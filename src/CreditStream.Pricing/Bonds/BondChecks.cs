using static CreditStream.Pricing.ArgumentErrors;

namespace CreditStream.Pricing.Bonds;

/// <summary>The checks on the arguments of a <see cref="SettledBond"/>.</summary>
/// <remarks>
/// The engine passes on any terms that its own validation accepts, so no check here may be stricter than that one.
/// </remarks>
internal static class BondChecks
{
    public static void ThrowIfInvalid(BondTerms terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        if (terms.Currency is null)
        {
            throw Invalid(nameof(terms.Currency), null, "an ISO 4217 code such as USD");
        }

        if (!double.IsFinite(terms.CouponPct) || terms.CouponPct < 0)
        {
            throw Invalid(nameof(terms.CouponPct), terms.CouponPct, "a finite coupon of 0 percent or more");
        }

        if (!BondTerms.IsFrequency(terms.Frequency))
        {
            throw Invalid(nameof(terms.Frequency), terms.Frequency, BondTerms.ExpectedFrequency);
        }

        if (terms.ExDividendDays < 0)
        {
            throw Invalid(nameof(terms.ExDividendDays), terms.ExDividendDays, "0 or more business days");
        }

        if (terms.AccrualStart >= terms.Maturity)
        {
            var expected = $"a date before maturity, {Show(terms.Maturity)}";
            throw Invalid(nameof(terms.AccrualStart), terms.AccrualStart, expected);
        }

        if (terms.FirstCoupon > terms.Maturity)
        {
            var expected = $"a date no later than maturity, {Show(terms.Maturity)}";
            throw Invalid(nameof(terms.FirstCoupon), terms.FirstCoupon, expected);
        }

        if (terms.FirstCoupon <= terms.AccrualStart)
        {
            var expected = $"a date after the accrual start, {Show(terms.AccrualStart)}";
            throw Invalid(nameof(terms.FirstCoupon), terms.FirstCoupon, expected);
        }

        if (ExpectedOfPenultimateCoupon(terms) is { } expectedOfPenultimate)
        {
            throw Invalid(nameof(terms.PenultimateCoupon), terms.PenultimateCoupon, expectedOfPenultimate);
        }

        static ArgumentOutOfRangeException Invalid(string property, object? value, string expected) =>
            PropertyOutOfRange(nameof(terms), property, value, expected);
    }

    /// <summary>What a penultimate coupon that does not fit the other dates should be, or null if it fits.</summary>
    public static string? ExpectedOfPenultimateCoupon(BondTerms terms)
    {
        if (terms.PenultimateCoupon is not { } penultimate)
        {
            return null;
        }

        if (penultimate >= terms.Maturity)
        {
            return $"a date before maturity, {Show(terms.Maturity)}";
        }

        if (penultimate <= terms.AccrualStart)
        {
            return $"a date after the accrual start, {Show(terms.AccrualStart)}";
        }

        var fitsFirstCoupon = !(penultimate < terms.FirstCoupon) && new CouponSchedule(terms).IsCycleDate(penultimate);
        return fitsFirstCoupon ? null : $"a whole number of periods after the first coupon, {Show(terms.FirstCoupon)}";
    }

    public static void ThrowIfOutsideLife(DateOnly settlement, DateOnly? accrualStart, DateOnly maturity)
    {
        if (settlement >= maturity)
        {
            throw OutOfRange(nameof(settlement), settlement, $"a date before maturity, {Show(maturity)}");
        }

        if (settlement < accrualStart)
        {
            var expected = $"a date no earlier than the accrual start, {Show(accrualStart)}";
            throw OutOfRange(nameof(settlement), settlement, expected);
        }
    }

    public static void ThrowIfAfterSettlement(DateOnly tradeDate, DateOnly settlement)
    {
        if (tradeDate > settlement)
        {
            throw OutOfRange(nameof(tradeDate), tradeDate, $"a date no later than settlement, {Show(settlement)}");
        }
    }
}
