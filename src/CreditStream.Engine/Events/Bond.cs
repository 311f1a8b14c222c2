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

/// <summary>
/// Something besides its coupon that leaves a bond with no known cash flows, so that it is not priced.
/// </summary>
public enum BondFeature
{
    /// <summary>Nothing: the face is repaid at maturity.</summary>
    None,

    /// <summary>The face is repaid in parts.</summary>
    Sinking,

    /// <summary>The coupon steps on set dates.</summary>
    StepUp,

    /// <summary>It has no maturity.</summary>
    Perpetual,

    /// <summary>It has stopped paying.</summary>
    Defaulted,
}

/// <summary>A bond: who issued it, its cash flow terms, and what decides whether it is eligible.</summary>
public sealed record Bond(string Id, string Issuer, BondTerms Terms)
{
    /// <summary>
    /// Stands for the maturity of something that has none. It is the latest date that terms may have.
    /// </summary>
    public static DateOnly NoMaturity => new(2199, 12, 31);

    /// <summary>A call at par this near maturity only eases refinancing, and is worth next to nothing.</summary>
    private const int ParCallMonths = 6;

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

    /// <summary>The first day on which the issuer may call at a set price. A make-whole call does not count.</summary>
    public DateOnly? CallDate { get; init; }

    /// <summary>The price of that call, per 100. Null stands for par.</summary>
    public double? CallPrice { get; init; }

    /// <summary>What keeps the bond from being priced, if anything besides its coupon does.</summary>
    public BondFeature Feature { get; init; }

    /// <summary>
    /// The benchmark's point that a quoted spread is over, as when dealers quote over the ten-year note. Null stands
    /// for the curve at the bond's own cash flows.
    /// </summary>
    public Tenor? BenchmarkTenor { get; init; }

    /// <summary>The tenor of a <see cref="ConstantMaturity"/>, or null for a real bond.</summary>
    internal Tenor? ConstantTenor { get; init; }

    /// <summary>The call date, if the call is at par and in the last six months. Otherwise null.</summary>
    internal DateOnly? ParCallDate =>
        CallPrice is null or BondTerms.Face && CallDate >= Terms.Maturity.AddMonths(-ParCallMonths) ? CallDate : null;

    /// <summary>
    /// Whether it has a call that is worth something: neither a make-whole call nor a late one at par.
    /// </summary>
    internal bool HasRealCall => (Option == BondOption.Call || CallDate is not null) && ParCallDate is null;

    /// <summary>Whether its terms fix every payment, so that it has a yield.</summary>
    public bool HasFixedCashFlows => Feature == BondFeature.None && CouponType is CouponType.Fixed or CouponType.Zero;
}
