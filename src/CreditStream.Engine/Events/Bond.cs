namespace CreditStream.Engine;

/// <summary>What a bond's coupon does.</summary>
public enum CouponType
{
    /// <summary>The same rate throughout.</summary>
    Fixed,

    /// <summary>No coupon.</summary>
    Zero,

    /// <summary>Reset against an index. Not priced.</summary>
    Floating,

    /// <summary>Stepped, linked, or fixed and then floating. Not priced.</summary>
    Variable,
}

/// <summary>A right to end a bond early.</summary>
public enum BondOption
{
    /// <summary>A bullet.</summary>
    None,

    /// <summary>The issuer may call at the present value of what is left, which is worth almost nothing.</summary>
    MakeWhole,

    /// <summary>The issuer may call at a set price.</summary>
    Call,

    /// <summary>The holder may sell the bond back.</summary>
    Put,

    /// <summary>The bond converts into shares.</summary>
    Convertible,
}

/// <summary>A bond's rank in a default.</summary>
public enum Seniority
{
    /// <summary>Senior unsecured, the rank that a CDS references.</summary>
    Senior,

    /// <summary>Backed by collateral.</summary>
    Secured,

    /// <summary>Below senior.</summary>
    Subordinated,
}

/// <summary>A bond: who issued it, its cash flow terms, and what decides whether it is eligible.</summary>
public sealed record Bond(string Id, string Issuer, BondTerms Terms)
{
    /// <summary>The kind of coupon.</summary>
    public CouponType CouponType { get; init; }

    /// <summary>The embedded option.</summary>
    public BondOption Option { get; init; }

    /// <summary>The rank.</summary>
    public Seniority Seniority { get; init; }

    /// <summary>
    /// In units of the currency. A bond of unknown size is eligible and ranks below any of known size.
    /// </summary>
    public double? AmountOutstanding { get; init; }
}
