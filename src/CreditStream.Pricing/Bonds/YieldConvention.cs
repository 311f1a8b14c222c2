namespace CreditStream.Pricing;

/// <summary>How a bond's home market turns a price into the yield that it quotes.</summary>
public enum YieldConvention
{
    /// <summary>Compounded at the coupon frequency, with simple interest in the final period.</summary>
    Street,

    /// <summary>Compounded once a year whatever the coupon frequency, as in Italy.</summary>
    Annual,

    /// <summary>Japan's simple yield. Under ACT/365F, 29 February does not accrue.</summary>
    Japanese,

    /// <summary>
    /// Canada's: the street yield on actual days, and a money-market yield in the final period. Under ACT/365F,
    /// accrued interest never passes the coupon.
    /// </summary>
    Canadian,
}
