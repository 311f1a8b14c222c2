namespace CreditStream.Pricing.Bonds.LocalYields;

/// <summary>A yield that compounds once a year, even in the final period.</summary>
/// <param name="bond">The bond.</param>
/// <param name="frequency">Its coupons a year.</param>
/// <param name="periodsToNextPayment">The time to its next payment, in coupon periods.</param>
internal sealed class AnnualYield(SettledBond bond, int frequency, double periodsToNextPayment) : ILocalYield
{
    private double YearsToNextPayment => periodsToNextPayment / frequency;

    public double DirtyPrice(double yield)
    {
        if (bond.PaymentCount == 1)
        {
            return bond.Cash(0) / Math.Pow(1 + yield, YearsToNextPayment);
        }

        var streetYield = frequency * (Math.Pow(1 + yield, 1.0 / frequency) - 1);
        return bond.DirtyPriceFromYield(Rate.FromFraction(streetYield));
    }

    public double Yield(double dirtyPrice)
    {
        if (bond.PaymentCount == 1)
        {
            return Math.Pow(bond.Cash(0) / dirtyPrice, 1 / YearsToNextPayment) - 1;
        }

        var streetYield = bond.YieldFromDirtyPrice(dirtyPrice).Fraction;
        return Math.Pow(1 + (streetYield / frequency), frequency) - 1;
    }
}
