namespace CreditStream.Pricing.Bonds;

/// <summary>A bond's payments as a yield discounts them, with time counted in regular coupon periods.</summary>
/// <param name="Frequency">Coupons a year.</param>
/// <param name="Count">How many payments remain.</param>
/// <param name="FirstPeriod">The time to the next payment, in regular periods.</param>
/// <param name="LastPeriod">The length of the final period, in regular periods.</param>
/// <param name="FirstCoupon">The next coupon, per 100.</param>
/// <param name="Coupon">A regular coupon, per 100.</param>
internal readonly record struct PeriodicCashFlows(
    int Frequency,
    int Count,
    double FirstPeriod,
    double LastPeriod,
    double FirstCoupon,
    double Coupon
)
{
    /// <summary>What 1 grows to over a period when the yield equals the coupon rate.</summary>
    public double GrowthAtCouponRate => 1 + (Coupon / BondTerms.Face);

    /// <summary>A payment's amount per 100, with the face in the last one. The next payment is number 0.</summary>
    public double Cash(int payment)
    {
        var principal = payment == Count - 1 ? BondTerms.Face : 0;
        return CouponOf(payment) + principal;
    }

    /// <summary>Discounts two or more payments by Horner's rule, carrying the moments of their times along.</summary>
    /// <param name="logGrowth">ln(1 + yield/frequency).</param>
    public PriceMoments DiscountAt(double logGrowth)
    {
        var discount = Math.Exp(-logGrowth);
        var lastDiscount = LastPeriod == 1 ? discount : Math.Exp(-logGrowth * LastPeriod);

        // Times are counted from the next payment, and the sums are carried back to it a period at a time.
        var lastTime = Count - 2 + LastPeriod;
        var value = Cash(Count - 1) * lastDiscount;
        var firstMoment = value * lastTime;
        var secondMoment = firstMoment * lastTime;
        for (double time = Count - 2; time > 0; time--)
        {
            value = (value + Coupon) * discount;
            firstMoment = (firstMoment + (Coupon * time)) * discount;
            secondMoment = (secondMoment + (Coupon * time * time)) * discount;
        }

        value += FirstCoupon;
        var meanTime = firstMoment / value;
        return new PriceMoments(
            PeriodDiscount: discount,
            LogPrice: Math.Log(value) - (logGrowth * FirstPeriod),
            Duration: meanTime + FirstPeriod,
            Dispersion: (secondMoment / value) - (meanTime * meanTime)
        );
    }

    private double CouponOf(int payment)
    {
        if (payment == 0)
        {
            return FirstCoupon;
        }

        return payment == Count - 1 ? Coupon * LastPeriod : Coupon;
    }
}
