using CreditStream.Pricing.Bonds;
using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing;

/// <summary>The terms that fix a bullet bond's cash flows.</summary>
/// <remarks>Making the terms checks nothing. <see cref="SettledBond"/> checks them when it resolves them.</remarks>
/// <param name="Currency">
/// An ISO 4217 code in capitals, which chooses the settlement calendar and the conventions that are not given. USD,
/// EUR and GBP have their holidays, and any other code skips weekends alone.
/// </param>
/// <param name="CouponPct">The annual coupon in percent of face: 4.5 for 4.5%.</param>
/// <param name="Maturity">The unadjusted date on which the face is repaid.</param>
public sealed record BondTerms(string Currency, double CouponPct, DateOnly Maturity)
{
    /// <summary>Prices and cash amounts are for this much face.</summary>
    internal const double Face = 100;

    /// <summary>The values that <see cref="IsFrequency"/> allows, for error messages.</summary>
    internal const string ExpectedFrequency = "1, 2, 3, 4, 6 or 12 coupons a year";

    /// <summary>
    /// Coupons a year: 1, 2, 3, 4, 6 or 12. The default is 2 for USD, GBP, CAD, AUD and JPY, and otherwise 1.
    /// </summary>
    public int Frequency { get; init; } = MarketConventions.CouponFrequency(Currency);

    /// <summary>
    /// How interest accrues within a period. The default is 30/360 for USD, 30E/360 for CHF, ACT/365F for CAD and JPY,
    /// and otherwise ACT/ACT.
    /// </summary>
    public DayCount DayCount { get; init; } = MarketConventions.BondDayCount(Currency);

    /// <summary>When interest starts. Without it, the first period is a regular one.</summary>
    public DateOnly? AccrualStart { get; init; }

    /// <summary>The first coupon date. One off maturity's cycle makes the last period odd.</summary>
    public DateOnly? FirstCoupon { get; init; }

    /// <summary>
    /// The last coupon date before maturity. One period of any length follows it. Without it, the last period is at
    /// most a regular one.
    /// </summary>
    public DateOnly? PenultimateCoupon { get; init; }

    /// <summary>
    /// How the bond's yield is quoted. The default is Canadian for CAD, Japanese for JPY, and otherwise the street's.
    /// </summary>
    public YieldConvention YieldConvention { get; init; } = MarketConventions.BondYield(Currency);

    /// <summary>
    /// Business days from trade to settlement. Without it, the currency's rule on the trade date applies.
    /// </summary>
    public int? SettlementDays { get; init; }

    /// <summary>A buyer who settles fewer than this many business days before a coupon does not receive it.</summary>
    public int ExDividendDays { get; init; }

    /// <summary>Finds the day on which a trade settles.</summary>
    /// <param name="tradeDate">The day of the trade.</param>
    /// <returns>The settlement date, which is never before interest starts but can be on or after maturity.</returns>
    /// <exception cref="InvalidOperationException"><see cref="Frequency"/> is not 1, 2, 3, 4, 6 or 12.</exception>
    public DateOnly SettlementDate(DateOnly tradeDate)
    {
        if (!IsFrequency(Frequency))
        {
            var problem = ArgumentErrors.Describe(nameof(Frequency), Frequency, ExpectedFrequency);
            throw new InvalidOperationException($"{problem}.");
        }

        var businessDays = SettlementDays ?? MarketConventions.SettlementDays(Currency, tradeDate);
        var settlement = BusinessCalendar.For(Currency).Advance(tradeDate, businessDays);
        var schedule = new CouponSchedule(this);
        if (schedule.AccrualStart is { } accrualStart && accrualStart > settlement)
        {
            return accrualStart;
        }

        return settlement;
    }

    internal static bool IsFrequency(int couponsPerYear) => couponsPerYear is 1 or 2 or 3 or 4 or 6 or 12;
}
