using CreditStream.Engine.Curves;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Bonds;
using CreditStream.Pricing.Curves;

namespace CreditStream.Engine.Bonds;

/// <summary>Works out a bond quote's yield and spreads.</summary>
/// <remarks>
/// A spread is the bond's yield less that of its riskless twin: the same cash flows, priced on the curve. A constant
/// maturity is a par yield, and is set against the curve's own.
/// </remarks>
internal static class BondPricer
{
    /// <summary>Prices a quote on the newest curves that are not later than it.</summary>
    /// <param name="bond">The bond.</param>
    /// <param name="mark">The quote, whose spreads are filled in place. Returning a copy would slow every tick.</param>
    /// <param name="valuation">The price and yield that the spreads came from.</param>
    /// <returns>Why the quote has no price, or null.</returns>
    public static Problem? Price(BondState bond, ref BondMark mark, out Valuation valuation)
    {
        valuation = default;
        var market = bond.Issuer.Market;
        var benchmark = market.Benchmark.AsOf(mark.Time);
        var swap = market.Swap.AsOf(mark.Time);
        if (bond.Settle(mark) is null)
        {
            return Matured(bond.Bond, mark.Time);
        }

        if ((benchmark is null || swap is null) && market.HasExpired(mark.Time))
        {
            return market.Expired(mark.Time);
        }

        if (mark.Type == QuoteType.Spread)
        {
            return PriceSpread(bond, ref mark, benchmark, swap, out valuation);
        }

        if (mark.Type == QuoteType.Price && bond.IsConstantMaturity)
        {
            return Problem.Invalid("quote_type", "price", "yield or spread for a constant maturity");
        }

        valuation = bond.Cache.Value(mark);
        if (!valuation.IsUsable)
        {
            return Unusable(mark);
        }

        mark.Spread = SpreadOver(benchmark, bond, valuation);
        mark.SwapSpread = SpreadOver(swap, bond, valuation);
        return null;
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

    /// <summary>A quoted spread has no yield until the benchmark curve arrives.</summary>
    private static Problem? PriceSpread(
        BondState bond,
        ref BondMark mark,
        CurveVersion? benchmark,
        CurveVersion? swap,
        out Valuation valuation
    )
    {
        mark = new BondMark(mark.Time, mark.Type, mark.Mid);
        if (benchmark is null)
        {
            valuation = default;
            return null;
        }

        var spread = new BasisPoints(mark.Mid);
        var yield = (bond.Bond.ConstantTenor ?? bond.Bond.BenchmarkTenor) is { } tenor
            ? ParYield(benchmark, tenor) + spread.ToRate()
            : bond.Cache.YieldAtSpread(benchmark, spread);
        mark.YieldOfSpreadPct = yield.Percent;

        // A constant maturity's coupon is the yield that has just been found.
        bond.Settle(mark);
        valuation = bond.Cache.Value(mark);
        if (!valuation.IsUsable)
        {
            return Unusable(mark);
        }

        mark.Spread = bond.Bond.BenchmarkTenor is null ? spread : SpreadOver(benchmark, bond, valuation);
        mark.SwapSpread = SpreadOver(swap, bond, valuation);
        return null;
    }

    private static Problem Unusable(in BondMark mark) =>
        Problem.Invalid("the mid", mark.Mid, "a quote with a dirty price above 0 and a finite yield");

    /// <summary>Null when there is no curve, or it gives the twin a price that no yield explains.</summary>
    private static BasisPoints? SpreadOver(CurveVersion? curve, BondState bond, in Valuation valuation)
    {
        if (curve is null)
        {
            return null;
        }

        var risklessYield = bond.IsConstantMaturity
            ? ParYield(curve, bond.Bond.ConstantTenor!.Value)
            : bond.Cache.TwinYieldOn(curve, valuation.Settled);
        return double.IsNaN(risklessYield.Fraction) ? null : (valuation.Yield - risklessYield).ToBasisPoints();
    }

    private static Rate ParYield(CurveVersion curve, Tenor tenor)
    {
        var frequency = MarketConventions.CouponFrequency(curve.Quote.Currency);
        return CurveBootstrap.ParYield(curve.Quote.Discount, DateOnly.FromDateTime(curve.Time), tenor, frequency);
    }
}
