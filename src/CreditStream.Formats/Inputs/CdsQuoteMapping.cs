using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Inputs;

/// <summary>CDS quotes to and from rows of <c>cds-quotes</c>.</summary>
/// <remarks>
/// A row gives a running premium or points upfront, each as a mid or as a bid and an ask. A premium is preferred to
/// points, and a mid to the two sides. An event keeps only the mid.
/// </remarks>
internal sealed class CdsQuoteMapping() : InputMapping(Layouts.CdsQuote)
{
    private const string ExpectedQuote = "a premium in basis points, a bid_bp or ask_bp, or upfront_pct with coupon_bp";
    private const string ExpectedCoupon = "the running coupon that goes with points upfront, such as 100 or 500";

    public override MarketEvent Read(Row row, ref Problem? problem)
    {
        var time = row.Time("time");
        var issuer = row.Text("issuer");
        var currency = row.ReadCurrency();
        var tenor = row.ReadTenor(ref problem);
        var spreadBp = row.NumberOrNull("spread_bp");
        var recovery = row.NumberOrNull("recovery");
        var bidBp = row.NumberOrNull("bid_bp");
        var askBp = row.NumberOrNull("ask_bp");

        // The engine sees only the mid, so the two sides are checked here.
        if (spreadBp is null && Mid(bidBp, askBp) is { } midBp)
        {
            problem ??= Validation.Premium("bid_bp", bidBp) ?? Validation.Premium("ask_bp", askBp);
            spreadBp = midBp;
        }

        var upfront = spreadBp is null ? ReadUpfront(row, ref problem) : null;
        var quote = new CdsQuote(time, issuer, currency, tenor, spreadBp ?? 0, recovery) { Upfront = upfront };
        return MarketEvent.From(quote);
    }

    public override Row Fill(Row row, in MarketEvent e)
    {
        var quote = e.CdsQuote;
        row.Put("time", quote.Time);
        row.Put("issuer", quote.Issuer);
        row.Put("currency", quote.Currency);
        row.Put("tenor", quote.Tenor.ToString());
        row.Put("spread_bp", quote.Upfront is null ? quote.SpreadBp : null);
        row.Put("recovery", quote.Recovery);
        row.PutNull("bid_bp");
        row.PutNull("ask_bp");
        row.Put("upfront_pct", quote.Upfront?.PointsPct);
        row.PutNull("upfront_bid_pct");
        row.PutNull("upfront_ask_pct");
        row.Put("coupon_bp", quote.Upfront?.CouponBp);
        return row;
    }

    public override string KeyOf(in MarketEvent e) => e.CdsQuote.Issuer;

    public override MarketEvent ResolveIssuer(in MarketEvent e, IssuerNames names)
    {
        var quote = e.CdsQuote;
        return MarketEvent.From(quote with { Issuer = names.IdOf(quote.Issuer) });
    }

    private static UpfrontQuote ReadUpfront(Row row, ref Problem? problem)
    {
        var pointsPct = row.NumberOrNull("upfront_pct");
        var bidPct = row.NumberOrNull("upfront_bid_pct");
        var askPct = row.NumberOrNull("upfront_ask_pct");
        var couponBp = row.NumberOrNull("coupon_bp");

        pointsPct ??= Mid(bidPct, askPct);
        if (pointsPct is null)
        {
            problem ??= Problem.Missing("spread_bp", ExpectedQuote);
        }
        else if (couponBp is null)
        {
            problem ??= Problem.Missing("coupon_bp", ExpectedCoupon);
        }

        return new UpfrontQuote(pointsPct ?? 0, couponBp ?? 0);
    }

    /// <summary>The mid, or the one side that is given, or null.</summary>
    private static double? Mid(double? bid, double? ask)
    {
        if (bid is null || ask is null)
        {
            return bid ?? ask;
        }

        return (bid + ask) / 2;
    }
}
