namespace CreditStream.Engine;

/// <summary>What a bond quote's numbers are.</summary>
public enum QuoteType
{
    /// <summary>Clean prices per 100.</summary>
    Price,

    /// <summary>Street yields in percent.</summary>
    Yield,
}

/// <summary>A bond quote at a UTC time. At least one side must be given.</summary>
public readonly record struct BondQuote(DateTime Time, string BondId, QuoteType Type, double? Bid, double? Ask);

/// <summary>A CDS premium at a UTC time. The recovery is a fraction; without it the engine's setting applies.</summary>
public readonly record struct CdsQuote(
    DateTime Time,
    string Issuer,
    string Currency,
    Tenor Tenor,
    double SpreadBp,
    double? Recovery = null
)
{
    /// <summary>When given, this is the quote, and the spread is worked out from it.</summary>
    public UpfrontQuote? Upfront { get; init; }
}

/// <summary>What the buyer of a standard CDS pays: clean points upfront, in percent of notional, and a running coupon.</summary>
public sealed record UpfrontQuote(double PointsPct, double CouponBp);

internal static class Quotes
{
    /// <summary>The mid, or the one side given, or NaN when there is neither.</summary>
    public static double Mid(double? bid, double? ask) =>
        bid is { } b && ask is { } a ? (b + a) / 2 : bid ?? ask ?? double.NaN;
}
