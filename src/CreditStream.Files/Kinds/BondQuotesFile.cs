using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using static CreditStream.Files.Columns.ColumnKind;

namespace CreditStream.Files.Kinds;

/// <summary>The columns of bond quotes, and of yields and spreads at a constant maturity.</summary>
internal static class BondQuotesFile
{
    public static EventFileKind Describe()
    {
        var layout = Layouts.BondQuote.WithExtraFields(["issuer", "currency", "tenor", SideJoin.SideField], ["mid"]);
        var rules = new BondQuoteRules(layout);
        return new EventFileKind(EventKind.BondQuote, layout, rules.PreferMidToOneSide)
        {
            Columns =
            [
                CommonColumns.Time,
                CommonColumns.BondId with
                {
                    Example = "ID",
                },
                new(BondQuoteSides.QuoteTypeField)
                {
                    Example = "yield",
                    IsOwnWord = word => Vocabulary<QuoteType>.TryParse(word, out _),
                },
                Side(
                    "bid",
                    plain: "px bid",
                    "bid price, bid px, clean bid",
                    "bid yield, yld ytm bid, yld cnv bid, bid ytm, bid ytw, bid yld",
                    "bid spread"
                ),
                Side(
                    "ask",
                    plain: "offer, px ask",
                    "ask price, offer price, ask px, clean ask",
                    "ask yield, offer yield, yld ytm ask, yld cnv ask, ask ytm, ask ytw, ask yld",
                    "ask spread, offer spread"
                ),
                Mid() with
                {
                    OverruledBy =
                    [
                        ["bid", "ask"],
                    ],
                },
                CommonColumns.Issuer with
                {
                    Synonyms = [.. CommonColumns.Issuer.Synonyms, "country", "index"],
                },
                CommonColumns.Currency,
                CommonColumns.Tenor,
                CommonColumns.Side,
            ],
            Rules = rules,
            Sides = new QuoteSides("mid", "bid", "ask"),
            CanBeWide = true,
            HoldsInstrumentQuotes = true,
        };
    }

    private static ColumnKind Mid() =>
        Side(
            "mid",
            plain: "px mid, px last, close, last, value",
            prices: "price, clean price, mid price, mid clean, last price, close price, closing price, "
                + "market price, rptd pr",
            yields: "yield to worst, ytw, yld cnv mid, yield, ytm, yield to maturity, mid yield, yld ytm mid, "
                + "mid ytm, yld, "
                + "yld cnv last, last yield, redemption yield, red yield, bond yield",
            spreads: "spread, bond bp, bond spread, benchmark spread, spread to benchmark, g spread, mid spread, "
                + "govt spread, "
                + "spread to treasury, t spread, oas, yas yld spread, bloomberg mid g spread"
        );

    private static ColumnKind Side(string fieldName, string plain, string prices, string yields, string spreads) =>
        new(fieldName)
        {
            Synonyms = Names(plain),
            HeadersByQuoteType = new Dictionary<QuoteType, string[]>
            {
                [QuoteType.Price] = Names(prices),
                [QuoteType.Yield] = Names(yields),
                [QuoteType.Spread] = Names(spreads),
            },
            HoldsQuote = true,
        };
}
