using CreditStream.Engine.Curves;
using CreditStream.Engine.Results;
using CreditStream.Pricing.Cds;

namespace CreditStream.Engine.Marks;

/// <summary>Turns a CDS quoted in points upfront into its conventional spread.</summary>
internal static class UpfrontConversion
{
    /// <summary>
    /// Converts on the swap curve of the quote's time, or failing that on the benchmark. With neither, the mark comes
    /// back as it was, to wait for one.
    /// </summary>
    public static Result<CdsMark> Convert(in CdsMark mark, Tenor tenor, CurrencyMarket market)
    {
        if (mark.Upfront is not { } upfront)
        {
            return mark;
        }

        var curve = market.Swap.AsOf(mark.Time) ?? market.Benchmark.AsOf(mark.Time);
        if (curve is null)
        {
            return market.HasExpired(mark.Time) ? market.Expired(mark.Time) : mark;
        }

        var tradeDate = DateOnly.FromDateTime(mark.Time);
        var maturity = StandardCds.Maturity(tradeDate, tenor);
        if (maturity <= tradeDate)
        {
            return NoPremium(upfront, tenor, mark.Recovery);
        }

        var contract = new StandardCds(tradeDate, maturity, curve.Quote.Discount);
        var points = Rate.FromPercent(upfront.PointsPct).Fraction;
        var coupon = new BasisPoints(upfront.CouponBp).ToRate().Fraction;
        var spread = Rate.FromFraction(contract.SpreadFromUpfront(points, coupon, mark.Recovery.Fraction))
            .ToBasisPoints();
        if (spread.Bp is > 0 and <= Limits.MaxPremiumBp)
        {
            return mark with { Spread = spread };
        }

        return NoPremium(upfront, tenor, mark.Recovery);
    }

    private static Problem NoPremium(UpfrontQuote upfront, Tenor tenor, RecoveryRate recovery) =>
        Problem.Invalid(
            "upfront_pct",
            upfront.PointsPct,
            $"points that some premium above 0 and up to 50,000 bp gives at {tenor}, "
                + $"with a coupon of {Problem.Show(upfront.CouponBp)} bp "
                + $"and a recovery of {Problem.Show(recovery.Fraction)}"
        );
}
