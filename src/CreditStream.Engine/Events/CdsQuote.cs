namespace CreditStream.Engine;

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

/// <summary>What the buyer of a standard CDS pays.</summary>
/// <param name="PointsPct">Clean points upfront, in percent of notional.</param>
/// <param name="CouponBp">The running coupon.</param>
public sealed record UpfrontQuote(double PointsPct, double CouponBp);
