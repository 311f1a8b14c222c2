using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Markets;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using static CreditStream.Files.Columns.ColumnKind;

namespace CreditStream.Files.Kinds;

/// <summary>The columns that several kinds of file have, with the headers that people and vendors give them.</summary>
internal static class CommonColumns
{
    /// <summary>Under these, a column may hold only the time of day.</summary>
    public static readonly string[] TimeOfDayHeaders = Names("time, trade time, execution time, trd exctn tm");

    public static readonly string[] DateHeaders = Names(
        "date, dates, quote date, trade date, as of, as of date, trd exctn dt, observation date, time period",
        "price date, pricing date, valuation date, business date, close date, cob date, data date, datum, fecha"
    );

    public static readonly ColumnKind Time = new("time")
    {
        Synonyms =
        [
            .. Names("timestamp, date time, time utc"),
            .. TimeOfDayHeaders,
            .. DateHeaders[..1],
            "quote time",
            .. DateHeaders,
        ],
        Identifies = true,
        Example = "2024-04-25",
    };

    public static readonly ColumnKind BondId = new("bond_id")
    {
        Synonyms = Names(
            "isin, id isin, isin code, isin number, cusip, id cusip, cusip id, cusip9, complete cusip, figi, "
                + "id bb global",
            "bond, security id, security, id, identifier, instrument, ric, sedol"
        ),
        HoldsNames = true,
        IsOwnWord = BondIdMatcher.LooksLikeIsin,
        Identifies = true,
    };

    public static readonly ColumnKind Issuer = new("issuer")
    {
        Synonyms = Names(
            "issuer id, ticker, issuer ticker, bond ticker, company ticker, company symbol, reference entity, "
                + "entity, issuer name",
            "entity name, name, company, company name, short name, obligor, red code"
        ),
        HoldsNames = true,
        Identifies = true,
        Example = "NAME",
    };

    public static readonly ColumnKind Currency = new("currency")
    {
        Synonyms = Names("ccy, crncy, curr, cur, market currency, principal currency, issue currency, currency code"),
        IsOwnWord = CellText.IsCurrency,
        Identifies = true,
    };

    public static readonly ColumnKind Tenor = new("tenor")
    {
        Synonyms = Names("term, tenor years, tenor months, maturity years, maturity months, term years"),
        IsOwnWord = word => Pricing.Tenor.TryParse(word, out _),
        Identifies = true,
        Example = "5Y",
    };

    public static readonly ColumnKind Frequency = new("frequency")
    {
        Synonyms = Names(
            "coupon frequency, cpn freq, freq, coupon freq, payment frequency, interest frequency, coupons per year"
        ),
        ParseWord = text => CellText.ParseFrequency(text) is { } count ? Cell.OfInteger(count) : default,
        IsOwnWord = word => CellText.ParseFrequency(word) > 0 && word.Length > 2,
    };

    public static readonly ColumnKind DayCount = new("day_count")
    {
        Synonyms = Names(
            "day count convention, day cnt des, day count basis, dcc, day count type, accrual basis, day count method"
        ),
        IsOwnWord = word => Vocabulary<DayCount>.TryParse(word, out _) && word.Contains('/', StringComparison.Ordinal),
    };

    public static readonly ColumnKind Side = new(SideJoin.SideField)
    {
        IsOwnWord = word => SideJoin.SideOf(word) is not null,
        Identifies = true,
    };
}
