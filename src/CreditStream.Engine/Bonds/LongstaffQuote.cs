using CreditStream.Pricing.Dates;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine.Bonds;

/// <summary>A bond's quote in use, as the Longstaff model takes it.</summary>
/// <param name="Settled">
/// The cash flows to maturity. A bond with a par call runs that far, at its spread to worst.
/// </param>
/// <param name="Curve">The riskless curve of the quote's time.</param>
/// <param name="Yield">The street yield, as a fraction.</param>
internal readonly record struct LongstaffQuote(SettledBond Settled, GridCurve Curve, double Yield)
{
    /// <summary>
    /// If the quote's curve has left the history, its spread is laid over the oldest that its issuer has.
    /// </summary>
    public static LongstaffQuote? Of(BondState bond, CurveKind riskless)
    {
        ref readonly var mark = ref bond.InUse;
        if (bond.Settle(mark) is not { } settled || bond.Issuer.CurveAt(riskless, mark.Time) is not { } curve)
        {
            return null;
        }

        var yield = bond.Cache.TwinYieldOn(curve, settled) + mark.SpreadOver(riskless)!.Value.ToRate();
        var lagDays = DateOnly.FromDateTime(mark.Time).DaysUntil(settled.Settlement);
        return new LongstaffQuote(settled, curve.Quote.OnGrid(lagDays), yield.Fraction);
    }
}
