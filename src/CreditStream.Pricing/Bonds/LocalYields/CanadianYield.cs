namespace CreditStream.Pricing.Bonds.LocalYields;

/// <summary>Canada's yield, which in the final period is simple interest on actual days over 365.</summary>
/// <remarks>Before that, the yield gives the clean price on ACT/ACT, although trades settle on ACT/365.</remarks>
/// <param name="bond">The bond.</param>
/// <param name="onActualDays">The same bond with the ACT/ACT day count.</param>
internal sealed class CanadianYield(SettledBond bond, SettledBond onActualDays) : ILocalYield
{
    private double ExtraAccrued => bond.Accrued - onActualDays.Accrued;

    public double DirtyPrice(double yield)
    {
        if (bond.PaymentCount == 1)
        {
            return bond.Cash(0) / (1 + (yield * bond.YearsToMaturity));
        }

        return onActualDays.DirtyPriceFromYield(Rate.FromFraction(yield)) + ExtraAccrued;
    }

    public double Yield(double dirtyPrice)
    {
        if (bond.PaymentCount == 1)
        {
            return ((bond.Cash(0) / dirtyPrice) - 1) / bond.YearsToMaturity;
        }

        return onActualDays.YieldFromDirtyPrice(dirtyPrice - ExtraAccrued).Fraction;
    }
}
