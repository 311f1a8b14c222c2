using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Bonds;

/// <summary>A bond quote as both a clean price and a street yield.</summary>
internal readonly record struct Valuation(SettledBond Settled, double CleanPrice, Rate Yield)
{
    /// <summary>No real quote comes near this, and sums of such yields stay finite.</summary>
    private const double MaxYield = 1e6;

    public bool IsUsable => DirtyPriceIsUsable && Yield.Fraction is > -MaxYield and < MaxYield;

    /// <summary>The yield as the bond's home market quotes it.</summary>
    public Rate QuotedYield =>
        Settled.IsQuotedByStreetYield ? Yield : Settled.QuotedYieldFromDirtyPrice(CleanPrice + Settled.Accrued);

    private bool DirtyPriceIsUsable { get; init; } = true;

    public static Valuation Of(SettledBond settled, in BondMark mark) =>
        mark.Type switch
        {
            QuoteType.Price => new(settled, mark.Mid, settled.YieldFromDirtyPrice(mark.Mid + settled.Accrued)),
            QuoteType.Yield => AtQuotedYield(settled, Rate.FromPercent(mark.Mid)),
            _ => AtStreetYield(settled, Rate.FromPercent(mark.YieldOfSpreadPct)),
        };

    /// <summary>Of one quote's values to two dates, the one with the lower yield or the lower price.</summary>
    public static Valuation Worse(in Valuation toMaturity, in Valuation toCall, QuoteType type)
    {
        var callIsWorse =
            type == QuoteType.Price
                ? toCall.Yield.Fraction < toMaturity.Yield.Fraction
                : toCall.CleanPrice < toMaturity.CleanPrice;
        return callIsWorse ? toCall : toMaturity;
    }

    private static Valuation AtStreetYield(SettledBond settled, Rate yield) =>
        Checked(settled, settled.DirtyPriceFromYield(yield), yield);

    private static Valuation AtQuotedYield(SettledBond settled, Rate yield)
    {
        var dirtyPrice = settled.DirtyPriceFromQuotedYield(yield);
        var streetYield = settled.IsQuotedByStreetYield ? yield : settled.YieldFromDirtyPrice(dirtyPrice);
        return Checked(settled, dirtyPrice, streetYield);
    }

    private static Valuation Checked(SettledBond settled, double dirtyPrice, Rate yield) =>
        new(settled, dirtyPrice - settled.Accrued, yield)
        {
            DirtyPriceIsUsable = dirtyPrice is > 0 and < double.MaxValue,
        };
}
