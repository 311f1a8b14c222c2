namespace CreditStream.Engine;

/// <summary>What an issuer lacks for a measurement.</summary>
[Flags]
internal enum Gaps
{
    None = 0,
    NoCds = 1,
    StaleCds = 2,
    NoEligibleBond = 4,
    NoBondQuote = 8,
    StaleBonds = 16,
    NoCurve = 32,

    /// <summary>A spread is outside the model's range, or no intensity explains it.</summary>
    NoSolution = 64,
}

/// <summary>An eligible bond's part in the bracketing set, or the reason it has none.</summary>
internal enum BondRole
{
    Used,
    Ineligible,
    TooShort,
    TooLong,
    NoQuote,
    NoCurve,
    Stale,
    SmallerInSlot,
    NotNearest,
}

/// <summary>Everything known about one issuer, for people: its last result or what it lacks, and the part each bond plays.</summary>
internal sealed record IssuerReport(string Issuer, string Currency, DateTime? Time, Gaps Gaps)
{
    /// <summary>The display name, if one was given.</summary>
    public string? Name { get; init; }

    public IssuerSpread? Spread { get; init; }

    /// <summary>The fitted line's rise for each year of remaining life.</summary>
    public double? SlopeBp { get; init; }

    /// <summary>Null until the baseline has warmed up.</summary>
    public BaselineReport? Baseline { get; init; }

    public IReadOnlyList<BondReport> Bonds { get; init; } = [];

    public IReadOnlyList<CdsReport> Cds { get; init; } = [];

    public required ModelParameters Parameters { get; init; }

    /// <summary>How the last calibration went, or null before any.</summary>
    public CalibrationOutcome? Calibration { get; init; }

    public PremiumFormula Premium { get; init; }

    public CounterpartyAdjustment Counterparty { get; init; }
}

/// <summary>The liquidity spread that is usual for an issuer; and its excess, noise and alert threshold in non-default spread.</summary>
internal sealed record BaselineReport(double LiquidityBp, double ExcessBp, double NoiseBp, double ThresholdBp);

internal sealed record BondReport(
    string BondId,
    double CouponPct,
    DateOnly Maturity,
    double? AmountOutstanding,
    BondRole Role,
    Exclusion Exclusion
)
{
    public double? LifeYears { get; init; }

    /// <summary>The bond's share in the five-year spread. The shares of the bonds used add up to 1.</summary>
    public double? Weight { get; init; }

    public DateTime? QuoteTime { get; init; }

    public double? CleanPrice { get; init; }

    public double? YieldPct { get; init; }

    public double? BenchmarkSpreadBp { get; init; }

    public double? SwapSpreadBp { get; init; }

    /// <summary>The spread of a later quote that is waiting for confirmation.</summary>
    public double? HeldSpreadBp { get; init; }
}

internal sealed record CdsReport(
    Tenor Tenor,
    DateTime Time,
    double SpreadBp,
    double? HeldSpreadBp,
    double? ModelSpreadBp
);
