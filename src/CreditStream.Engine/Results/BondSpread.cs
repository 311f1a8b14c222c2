using CreditStream.Engine.Issuers;

namespace CreditStream.Engine;

/// <summary>The first term that keeps a bond out of every bracketing set.</summary>
public enum Exclusion
{
    /// <summary>The bond is eligible.</summary>
    None,

    /// <summary>The coupon floats or varies.</summary>
    NotFixedCoupon,

    /// <summary>It pays no coupon.</summary>
    ZeroCoupon,

    /// <summary>It is secured or subordinated.</summary>
    NotSeniorUnsecured,

    /// <summary>It has a real call.</summary>
    Callable,

    /// <summary>It has a put.</summary>
    Puttable,

    /// <summary>It converts into shares.</summary>
    Convertible,

    /// <summary>Too little is outstanding.</summary>
    TooSmall,

    /// <summary>Its face is repaid in parts.</summary>
    Sinking,

    /// <summary>Its coupon steps.</summary>
    StepUp,

    /// <summary>It has no maturity.</summary>
    Perpetual,

    /// <summary>It has stopped paying.</summary>
    Defaulted,
}

/// <summary>One bond quote, priced on the curves of its time.</summary>
/// <param name="Time">The quote's time.</param>
/// <param name="Bond">The bond.</param>
/// <param name="Settlement">The settlement date.</param>
/// <param name="CleanPrice">Per 100.</param>
/// <param name="Accrued">Per 100.</param>
/// <param name="YieldPct">The yield as the bond's market quotes it, to maturity or to a worse par call.</param>
/// <param name="BenchmarkSpreadBp">The yield over the riskless twin's on the benchmark curve.</param>
/// <param name="SwapSpreadBp">The same on the swap curve, or null while there is none.</param>
/// <param name="Held">Whether the quote is a jump that nothing had confirmed when it arrived.</param>
/// <param name="Exclusion">Why the bond is not eligible, if it is not.</param>
public readonly record struct BondSpread(
    DateTime Time,
    Bond Bond,
    DateOnly Settlement,
    double CleanPrice,
    double Accrued,
    double YieldPct,
    double BenchmarkSpreadBp,
    double? SwapSpreadBp,
    bool Held,
    Exclusion Exclusion
)
{
    /// <summary>Whether no market would give this spread, so that the price or the terms are likely wrong.</summary>
    public bool IsImplausible => Plausibility.IsOutOfRange(BenchmarkSpreadBp);
}
