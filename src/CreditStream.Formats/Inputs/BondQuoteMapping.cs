using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Inputs;

/// <summary>Bond quotes to and from rows of <c>bond-quotes</c>.</summary>
internal sealed class BondQuoteMapping() : InputMapping(Layouts.BondQuote)
{
    public override MarketEvent Read(Row row, ref Problem? problem)
    {
        var time = row.Time("time");
        var bondId = row.Text("bond_id");
        var type = row.ReadChoice<QuoteType>("quote_type", ref problem);
        var bid = row.NumberOrNull("bid");
        var ask = row.NumberOrNull("ask");
        return MarketEvent.From(new BondQuote(time, bondId, type, bid, ask));
    }

    public override Row Fill(Row row, in MarketEvent e)
    {
        var quote = e.BondQuote;
        row.Put("time", quote.Time);
        row.Put("bond_id", quote.BondId);
        row.Put("quote_type", quote.Type.Word());
        row.Put("bid", quote.Bid);
        row.Put("ask", quote.Ask);
        return row;
    }

    /// <summary>
    /// Only a constant maturity names its issuer. A publisher that knows a bond's uses that as the key.
    /// </summary>
    public override string KeyOf(in MarketEvent e) => ConstantMaturity.Parse(e.BondId)?.Issuer ?? e.BondId;

    public override MarketEvent ResolveIssuer(in MarketEvent e, IssuerNames names)
    {
        if (ConstantMaturity.Parse(e.BondId) is not { } point)
        {
            return e;
        }

        var resolved = point with { Issuer = names.IdOf(point.Issuer) };
        return MarketEvent.From(e.BondQuote with { BondId = resolved.Id });
    }
}
