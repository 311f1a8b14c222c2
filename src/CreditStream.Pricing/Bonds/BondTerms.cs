namespace CreditStream.Pricing;

/// <summary>
/// The terms that fix a bullet bond's cash flows. The currency, an ISO 4217 code, chooses the settlement
/// calendar and the conventions that are not given.
/// </summary>
public sealed record BondTerms(string Currency, double CouponPct, DateOnly Maturity)
{
    /// <summary>Coupons a year: 1, 2, 3, 4, 6 or 12.</summary>
    public int Frequency { get; init; } = MarketConventions.CouponFrequency(Currency);

    /// <summary>How interest accrues within a period.</summary>
    public DayCount DayCount { get; init; } = MarketConventions.BondDayCount(Currency);

    /// <summary>When interest starts. Without it, the first period is a regular one.</summary>
    public DateOnly? AccrualStart { get; init; }

    /// <summary>The first coupon date. One off maturity's cycle makes the last period odd.</summary>
    public DateOnly? FirstCoupon { get; init; }

    /// <summary>Business days from trade to settlement. Without it, the currency's rule on the trade date applies.</summary>
    public int? SettlementDays { get; init; }

    /// <summary>A buyer who settles fewer than this many business days before a coupon does not receive it.</summary>
    public int ExDividendDays { get; init; }

    /// <summary>The day on which a trade settles, never before interest starts.</summary>
    public DateOnly SettlementDate(DateOnly tradeDate)
    {
        var date = BusinessCalendar
            .For(Currency)
            .Advance(tradeDate, SettlementDays ?? MarketConventions.SettlementDays(Currency, tradeDate));
        return new CouponSchedule(this).AccrualStart is { } start && start > date ? start : date;
    }

    internal static bool IsFrequency(int couponsPerYear) => couponsPerYear is 1 or 2 or 3 or 4 or 6 or 12;
}
