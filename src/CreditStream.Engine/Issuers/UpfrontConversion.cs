namespace CreditStream.Engine;

/// <summary>Strikes a CDS quoted in points upfront into its conventional spread.</summary>
internal static class UpfrontConversion
{
    /// <summary>On the swap curve of the quote's time, or failing that the benchmark. With neither, the mark waits for one.</summary>
    public static Problem? Strike(ref Mark mark, Tenor tenor, CurrencyMarket market)
    {
        if (mark.Upfront is not { } upfront)
        {
            return null;
        }

        if ((market.Swap.AsOf(mark.Time) ?? market.Benchmark.AsOf(mark.Time)) is not { } curve)
        {
            return market.Swap.HasPassed(mark.Time) || market.Benchmark.HasPassed(mark.Time)
                ? market.Expired(mark.Time)
                : null;
        }

        var date = DateOnly.FromDateTime(mark.Time);
        var maturity = StandardCds.Maturity(date, tenor);
        var bp =
            maturity <= date
                ? double.NaN
                : 1e4
                    * new StandardCds(date, maturity, curve.Quote.Discount).SpreadFromUpfront(
                        upfront.PointsPct / 100,
                        upfront.CouponBp / 1e4,
                        mark.Recovery
                    );
        if (!(bp is > 0 and <= Limits.MaxPremiumBp))
        {
            return Problem.Invalid(
                "upfront_pct",
                upfront.PointsPct,
                FormattableString.Invariant(
                    $"points that some premium above 0 and up to 50,000 bp gives at {tenor}, with a coupon of {upfront.CouponBp} bp and a recovery of {mark.Recovery}"
                )
            );
        }

        mark.SpreadBp = bp;
        return null;
    }
}
