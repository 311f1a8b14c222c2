using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Bonds.LocalYields;

/// <summary>Japan's simple yield: the coupon plus the yearly gain to redemption, over the clean price.</summary>
internal sealed class JapaneseYield(SettledBond bond, double couponPct) : ILocalYield
{
    /// <summary>A bond that settles on 28 February and matures on the 29th still has a day to run.</summary>
    private readonly double _years =
        Math.Max(1, DateMath.DaysWithoutLeapDays(bond.Settlement, bond.Redemption)) / DateMath.DaysPerYear;

    private double TotalCash => BondTerms.Face + (couponPct * _years);

    public double DirtyPrice(double yield)
    {
        var cleanPrice = TotalCash / (1 + (yield * _years));
        return cleanPrice + bond.Accrued;
    }

    public double Yield(double dirtyPrice)
    {
        var cleanPrice = dirtyPrice - bond.Accrued;
        return ((TotalCash / cleanPrice) - 1) / _years;
    }
}
