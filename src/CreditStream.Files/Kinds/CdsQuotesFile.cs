using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using static CreditStream.Files.Columns.ColumnKind;

namespace CreditStream.Files.Kinds;

/// <summary>The columns of CDS quotes, under Markit's, Bloomberg's and Refinitiv's headers.</summary>
internal static class CdsQuotesFile
{
    private static readonly string[][] AnyPremium =
    [
        ["spread_bp"],
        ["bid_bp"],
        ["ask_bp"],
    ];

    public static EventFileKind Describe()
    {
        var layout = Layouts.CdsQuote.WithExtraFields(["tier", "clause", SideJoin.SideField], numbers: []);
        return new EventFileKind(EventKind.CdsQuote, layout)
        {
            Columns =
            [
                CommonColumns.Time,
                CommonColumns.Issuer with
                {
                    Synonyms = [.. CommonColumns.Issuer.Synonyms, "country"],
                },
                CommonColumns.Currency,
                CommonColumns.Tenor,
                Premium(
                    "spread_bp",
                    "cds, cds bp, cds spread, par spread, cds par spread, spread, mid, premium, cds premium, "
                        + "par spread mid, par mid spread",
                    "mid spread, spread mid, conv spread, conventional spread, px mid, px last, last price, "
                        + "last, close, price, value"
                ),
                new("recovery")
                {
                    Synonyms = Names(
                        "recovery rate, cds recovery, cds assumed recovery, assumed recovery, cds recovery rate, "
                            + "cds real recovery"
                    ),
                    Measure = Measure.Recovery,
                },
                Premium("bid_bp", "bid, px bid, bid spread, spread bid, par spread bid, bid price") with
                {
                    OverruledBy =
                    [
                        ["spread_bp"],
                    ],
                },
                Premium("ask_bp", "ask, offer, px ask, ask spread, spread ask, par spread ask, ask price") with
                {
                    OverruledBy =
                    [
                        ["spread_bp"],
                    ],
                },
                PointsUpfront("upfront_pct", "upfront, points upfront, upfront mid"),
                PointsUpfront("upfront_bid_pct", "upfront bid"),
                PointsUpfront("upfront_ask_pct", "upfront ask"),
                new("coupon_bp")
                {
                    Synonyms = Names("coupon, running coupon, cds coupon"),
                    Measure = Measure.CdsCoupon,
                    CanExceedThousand = true,
                    OverruledBy = AnyPremium,
                },
                new("tier")
                {
                    Synonyms = Names("seniority, rank, debt type"),
                    IsOwnWord = word => BondWords.SeniorityOf(word) is not null,
                    Identifies = true,
                },
                new("clause")
                {
                    Synonyms = Names("doc clause, restructuring, restructuring type, restructuring clause"),
                    IsOwnWord = Clauses.IsClause,
                    Identifies = true,
                },
                CommonColumns.Side,
            ],
            Rules = new CdsRules(layout),
            Sides = new QuoteSides("spread_bp", "bid_bp", "ask_bp"),
            TellingWords = Names("tier, tenor, maturity, senior, clause"),
            CanBeWide = true,
            HoldsInstrumentQuotes = true,
        };
    }

    private static ColumnKind Premium(string fieldName, params string[] headers) =>
        new(fieldName)
        {
            Synonyms = Names(headers),
            Measure = Measure.CdsSpread,
            HoldsQuote = true,
            CanExceedThousand = true,
        };

    private static ColumnKind PointsUpfront(string fieldName, string headers) =>
        new(fieldName)
        {
            Synonyms = Names(headers),
            Measure = Measure.Upfront,
            HoldsQuote = true,
            OverruledBy = AnyPremium,
        };
}
