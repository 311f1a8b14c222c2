using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Markets;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Models.Runs;

namespace CreditStream.Files.Inputs;

/// <summary>Every kind of input file, with the names that people and vendors give to its columns.</summary>
/// <remarks>
/// A new file of the engine's events needs only an entry in <see cref="Events"/>. Any other needs a description here
/// and a property of <see cref="MarketFolder"/> that reads it, as <see cref="EquityQuotes"/> has.
/// </remarks>
internal static class FileKinds
{
    /// <summary>Bonds run for decades, so a maturity's two-digit year lies further ahead than another date's.</summary>
    private const int LastMaturityYear = 2089;

    // These columns appear in several kinds of file.
    private static readonly ColumnKind Time = new("time")
    {
        Synonyms =
        [
            "timestamp",
            "date time",
            "time utc",
            "date",
            "quote time",
            "quote date",
            "trade date",
            "as of",
            "as of date",
        ],
    };

    private static readonly ColumnKind BondId = new("bond_id")
    {
        Synonyms = ["isin", "id isin", "cusip", "id cusip", "figi", "bond", "security id", "security", "id"],
        HoldsNames = true,
    };

    private static readonly ColumnKind Issuer = new("issuer")
    {
        Synonyms = ["issuer id", "ticker", "reference entity", "entity", "issuer name", "name"],
        HoldsNames = true,
    };

    private static readonly ColumnKind Currency = new("currency") { Synonyms = ["ccy", "crncy", "curr", "cur"] };

    private static readonly ColumnKind Tenor = new("tenor") { Synonyms = ["term"] };

    private static readonly ColumnKind Frequency = new("frequency")
    {
        Synonyms = ["coupon frequency", "cpn freq", "freq"],
        ParseWord = CellText.ParseFrequency,
    };

    private static readonly ColumnKind DayCount = new("day_count")
    {
        Synonyms = ["day count convention", "day cnt des", "day count basis"],
    };

    /// <summary>The files of the engine's events, in the order that breaks ties in time.</summary>
    public static IReadOnlyList<EventFileKind> Events { get; } =
    [Bonds(), ModelParameters(), Curves(), BondQuotes(), CdsQuotes()];

    /// <summary>A share's price has no measure: any size is plausible, and <c>--unit price</c> is for bonds.</summary>
    public static FileKind<EquityQuote> EquityQuotes { get; } =
        new("equity-quotes", Layouts.EquityQuote, ReadEquityQuote)
        {
            Columns =
            [
                Time,
                Issuer,
                new("price") { HoldsQuote = true, CanExceedThousand = true },
                new("debt_per_share") { CanExceedThousand = true },
            ],
            CommaSeparatedMeansDecimalPoint = true,
        };

    public static EventFileKind Of(EventKind kind) => Events.First(file => file.EventKind == kind);

    private static EventFileKind Bonds() =>
        new(EventKind.Bond)
        {
            // The time has no synonyms here, as a bond list's "Date" need not be when its terms took effect.
            Columns =
            [
                BondId,
                Issuer,
                Currency,
                new("coupon_pct") { Synonyms = ["coupon", "cpn", "coupon rate"], Measure = Measure.BondCoupon },
                Frequency,
                DayCount,
                new("accrual_start")
                {
                    Synonyms = ["accrual start date", "interest accrual date", "int acc dt", "dated date"],
                },
                new("first_coupon") { Synonyms = ["first coupon date", "first cpn dt"] },
                new("maturity")
                {
                    Synonyms = ["maturity date", "mat date", "final maturity"],
                    LastTwoDigitYear = LastMaturityYear,
                },
                new("coupon_type") { Synonyms = ["cpn typ"] },
                // "None" is one of the options, and not a gap.
                new("option") { Synonyms = ["maturity type", "mty typ"], HoldsNames = true },
                new("seniority") { Synonyms = ["payment rank", "rank"] },
                new("amount_outstanding")
                {
                    Synonyms =
                    [
                        "amt outstanding",
                        "amt out",
                        "outstanding",
                        "amount",
                        "amount outstanding mm",
                        "amount outstanding millions",
                    ],
                    Measure = Measure.AmountOutstanding,
                    CanExceedThousand = true,
                },
            ],
            Assemble = FirstTerms.Backdate,
        };

    private static EventFileKind ModelParameters() =>
        new(EventKind.Parameters) { Columns = [Issuer, Currency], IsOptional = true };

    private static EventFileKind Curves() =>
        new(EventKind.Curve)
        {
            Columns =
            [
                Time,
                Currency,
                new("curve") { Synonyms = ["curve type", "curve name"] },
                Tenor,
                new("rate_pct")
                {
                    Synonyms = ["rate", "yield"],
                    Measure = Measure.CurveRate,
                    HoldsQuote = true,
                },
                Frequency,
                DayCount,
            ],
            Assemble = CurveAssembly.Join,
        };

    private static EventFileKind BondQuotes() =>
        new(EventKind.BondQuote)
        {
            Columns =
            [
                Time,
                BondId,
                new("bid")
                {
                    Synonyms =
                    [
                        "bid price",
                        "px bid",
                        "price",
                        "clean price",
                        "mid",
                        "mid price",
                        "px mid",
                        "px last",
                        "last price",
                        "close",
                    ],
                    YieldSynonyms =
                    [
                        "bid yield",
                        "yld ytm bid",
                        "yield",
                        "ytm",
                        "yield to maturity",
                        "mid yield",
                        "yld ytm mid",
                        "yield pct",
                    ],
                    HoldsQuote = true,
                },
                new("ask")
                {
                    Synonyms = ["offer", "ask price", "px ask"],
                    YieldSynonyms = ["ask yield", "offer yield", "yld ytm ask"],
                    HoldsQuote = true,
                },
            ],
            HoldsInstrumentQuotes = true,
        };

    private static EventFileKind CdsQuotes() =>
        new(EventKind.CdsQuote)
        {
            Columns =
            [
                Time,
                Issuer,
                Currency,
                Tenor,
                CdsSpread(
                    "spread_bp",
                    ["spread", "spread bps", "cds", "cds bp", "cds spread", "par spread", "mid", "premium"]
                ),
                new("recovery") { Synonyms = ["recovery rate"], Measure = Measure.Recovery },
                CdsSpread("bid_bp", ["bid"]),
                CdsSpread("ask_bp", ["ask", "offer"]),
                PointsUpfront("upfront_pct", ["upfront", "points upfront"]),
                PointsUpfront("upfront_bid_pct", []),
                PointsUpfront("upfront_ask_pct", []),
                new("coupon_bp")
                {
                    Synonyms = ["coupon", "running coupon"],
                    Measure = Measure.CdsCoupon,
                    CanExceedThousand = true,
                },
            ],
            HoldsInstrumentQuotes = true,
        };

    private static ColumnKind CdsSpread(string fieldName, string[] synonyms) =>
        new(fieldName)
        {
            Synonyms = synonyms,
            Measure = Measure.CdsSpread,
            HoldsQuote = true,
            CanExceedThousand = true,
        };

    private static ColumnKind PointsUpfront(string fieldName, string[] synonyms) =>
        new(fieldName)
        {
            Synonyms = synonyms,
            Measure = Measure.Upfront,
            HoldsQuote = true,
        };

    /// <summary>As with the engine's events, aliases are resolved and ranges are checked after the reading.</summary>
    private static Problem? ReadEquityQuote(Row row, out EquityQuote quote)
    {
        quote = OpinionRows.ReadEquity(row, IssuerNames.None);
        return null;
    }
}
