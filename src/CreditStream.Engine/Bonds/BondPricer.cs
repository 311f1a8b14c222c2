using CreditStream.Engine.Marks;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Bonds;

/// <summary>A quote with its spreads, and the price and yield that they came from.</summary>
/// <remarks>Its parts are fields, so that a tick reads them without copying.</remarks>
internal readonly struct PricedQuote(in BondMark mark, in Valuation valuation)
{
    public readonly BondMark Mark = mark;
    public readonly Valuation Valuation = valuation;
}

/// <summary>Works out a bond quote's yield and spreads.</summary>
/// <remarks>
/// A spread is the bond's yield less that of its riskless twin: the same cash flows, priced on the curve.
/// </remarks>
internal static class BondPricer
{
    /// <summary>Prices a quote on the newest curves that are not later than it.</summary>
    public static Result<PricedQuote> Price(BondState bond, in BondMark mark)
    {
        if (bond.SettleAt(mark.Time) is not { } settled)
        {
            return Matured(bond.Bond, mark.Time);
        }

        var valuation = Valuation.Of(settled, mark);
        if (!valuation.IsUsable)
        {
            return Problem.Invalid("the mid", mark.Mid, "a quote with a dirty price above 0 and a finite yield");
        }

        var market = bond.Issuer.Market;
        var benchmark = market.Benchmark.AsOf(mark.Time);
        var swap = market.Swap.AsOf(mark.Time);
        if ((benchmark is null || swap is null) && market.HasExpired(mark.Time))
        {
            return market.Expired(mark.Time);
        }

        var priced = mark with
        {
            Spread = benchmark is null ? null : Spread(valuation.Yield, bond.Cache.TwinYieldOn(benchmark)),
            SwapSpread = swap is null ? null : Spread(valuation.Yield, bond.Cache.TwinYieldOn(swap)),
        };
        return new PricedQuote(priced, valuation);
    }

    public static Problem Matured(Bond bond, DateTime quoteTime)
    {
        var settlement = bond.Terms.SettlementDate(DateOnly.FromDateTime(quoteTime));
        return new Problem(
            RejectionReason.MaturedBond,
            $"bond {Problem.Show(bond.Id)} matures on {Problem.Show(bond.Terms.Maturity)} "
                + $"and a quote at {Problem.Show(quoteTime)} settles on {Problem.Show(settlement)}; "
                + "expected settlement before maturity"
        );
    }

    /// <summary>Null when the curve gives the twin a price that no yield explains.</summary>
    private static BasisPoints? Spread(Rate yield, Rate twinYield) =>
        double.IsNaN(twinYield.Fraction) ? null : (yield - twinYield).ToBasisPoints();
}
