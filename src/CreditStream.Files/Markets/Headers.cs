namespace CreditStream.Files;

/// <summary>The names that people and vendors give to each field's column, most telling first. Case, spaces and punctuation do not matter.</summary>
internal static class Headers
{
    private static readonly string[] BidYields =
    [
        "bid yield",
        "yld ytm bid",
        "yield",
        "ytm",
        "yield to maturity",
        "mid yield",
        "yld ytm mid",
        "yield pct",
    ];
    private static readonly string[] AskYields = ["ask yield", "offer yield", "yld ytm ask"];

    /// <summary>The column of a field, or -1.</summary>
    public static int Find(string[] squashedHeader, EventKind? kind, string field) =>
        Names(kind, field)
            .Prepend(field)
            .Select(name => Array.IndexOf(squashedHeader, Synonyms.Squash(name)))
            .FirstOrDefault(index => index >= 0, -1);

    public static bool IsYield(string squashedName) =>
        BidYields.Concat(AskYields).Any(name => Synonyms.Squash(name) == squashedName);

    private static string[] Names(EventKind? kind, string field) =>
        (kind, field) switch
        {
            (not EventKind.Bond, "time") =>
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
            (_, "bond_id") => ["isin", "id isin", "cusip", "id cusip", "figi", "bond", "security id", "security", "id"],
            (null, "issuer") => ["issuer id", "bond ticker", "ticker", "id"],
            (null, "alias") => ["aliases", "cds ticker"],
            (null, "name") => ["display name", "issuer name"],
            (_, "issuer") => ["issuer id", "ticker", "reference entity", "entity", "issuer name", "name"],
            (_, "currency") => ["ccy", "crncy", "curr", "cur"],
            (_, "coupon_pct") => ["coupon", "cpn", "coupon rate"],
            (_, "maturity") => ["maturity date", "mat date", "final maturity"],
            (_, "frequency") => ["coupon frequency", "cpn freq", "freq"],
            (_, "day_count") => ["day count convention", "day cnt des", "day count basis"],
            (_, "accrual_start") => ["accrual start date", "interest accrual date", "int acc dt", "dated date"],
            (_, "first_coupon") => ["first coupon date", "first cpn dt"],
            (_, "coupon_type") => ["cpn typ"],
            (_, "option") => ["maturity type", "mty typ"],
            (_, "seniority") => ["payment rank", "rank"],
            (_, "amount_outstanding") =>
            [
                "amt outstanding",
                "amt out",
                "outstanding",
                "amount",
                "amount outstanding mm",
                "amount outstanding millions",
            ],
            (EventKind.BondQuote, "bid") =>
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
                .. BidYields,
            ],
            (EventKind.BondQuote, "ask") => ["offer", "ask price", "px ask", .. AskYields],
            (_, "tenor") => ["term"],
            (_, "curve") => ["curve type", "curve name"],
            (_, "rate_pct") => ["rate", "yield"],
            (_, "spread_bp") => ["spread", "spread bps", "cds", "cds bp", "cds spread", "par spread", "mid", "premium"],
            (_, "bid_bp") => ["bid"],
            (_, "ask_bp") => ["ask", "offer"],
            (_, "upfront_pct") => ["upfront", "points upfront"],
            (_, "coupon_bp") => ["coupon", "running coupon"],
            (_, "recovery") => ["recovery rate"],
            _ => [],
        };
}
