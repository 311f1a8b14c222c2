using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Bonds;

/// <summary>A bond quote as both a clean price and a yield.</summary>
internal readonly record struct Valuation(SettledBond Settled, double CleanPrice, Rate Yield)
{
    /// <summary>No real quote comes near this, and sums of such yields stay finite.</summary>
    private const double MaxYield = 1e6;

    public bool IsUsable => DirtyPriceIsUsable && Yield.Fraction is > -MaxYield and < MaxYield;

    private bool DirtyPriceIsUsable { get; init; } = true;

    public static Valuation Of(SettledBond settled, in BondMark mark)
    {
        if (mark.Type == QuoteType.Price)
        {
            return new Valuation(settled, mark.Mid, settled.YieldFromDirtyPrice(mark.Mid + settled.Accrued));
        }

        var yield = Rate.FromPercent(mark.Mid);
        var dirtyPrice = settled.DirtyPriceFromYield(yield);
        return new Valuation(settled, dirtyPrice - settled.Accrued, yield)
        {
            DirtyPriceIsUsable = dirtyPrice is > 0 and < double.MaxValue,
        };
    }
}
