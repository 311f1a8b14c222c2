namespace CreditStream.Engine;

/// <summary>A bond's part in its issuer's five-year spread, or the reason that it has none.</summary>
public enum BondRole
{
    /// <summary>The spread rests on it.</summary>
    Used,

    /// <summary>Its terms rule it out, and <see cref="BondReport.Exclusion"/> says which.</summary>
    Ineligible,

    /// <summary>It has less than a year to run.</summary>
    TooShort,

    /// <summary>It has ten years or more to run.</summary>
    TooLong,

    /// <summary>It has not been quoted.</summary>
    NoQuote,

    /// <summary>Its quote is waiting for a curve.</summary>
    NoCurve,

    /// <summary>Its quote is too old.</summary>
    Stale,

    /// <summary>A larger bond has the same number of whole years to run.</summary>
    SmallerInSlot,

    /// <summary>All bonds lie on one side of five years, and another is nearer.</summary>
    NotNearest,
}

/// <summary>One bond of an issuer, with its quote in use. What is not known yet is null.</summary>
/// <param name="BondId">The bond's id.</param>
/// <param name="CouponPct">The coupon, in percent a year.</param>
/// <param name="Maturity">The maturity date.</param>
/// <param name="AmountOutstanding">In units of the currency.</param>
/// <param name="Role">Its part in the five-year spread.</param>
/// <param name="Exclusion">The term that makes it ineligible, if any.</param>
public sealed record BondReport(
    string BondId,
    double CouponPct,
    DateOnly Maturity,
    double? AmountOutstanding,
    BondRole Role,
    Exclusion Exclusion
)
{
    /// <summary>The years from the issuer's latest quote to maturity.</summary>
    public double? LifeYears { get; init; }

    /// <summary>The bond's share in the five-year spread. The shares of the bonds used add up to 1.</summary>
    public double? Weight { get; init; }

    /// <summary>When it was quoted.</summary>
    public DateTime? QuoteTime { get; init; }

    /// <summary>Per 100.</summary>
    public double? CleanPrice { get; init; }

    /// <summary>The yield as the bond's market quotes it, to maturity or to a worse par call.</summary>
    public double? YieldPct { get; init; }

    /// <summary>The spread over the benchmark curve.</summary>
    public double? BenchmarkSpreadBp { get; init; }

    /// <summary>The spread over the swap curve.</summary>
    public double? SwapSpreadBp { get; init; }

    /// <summary>The spread of a later quote that is waiting for confirmation.</summary>
    public double? HeldSpreadBp { get; init; }
}
