namespace CreditStream.Engine;

/// <summary>How the CDS premium is corrected for the risk that its seller fails.</summary>
public enum CounterpartyAdjustment
{
    /// <summary>Add the benchmark spread less the swap spread, whatever its sign.</summary>
    Proxy,

    /// <summary>Add the proxy only when it is positive.</summary>
    Floor,

    /// <summary>Add nothing. No swap curve is needed.</summary>
    Off,

    /// <summary>
    /// Take the lower of the two curves as riskless. That adds the proxy when it is positive, and otherwise measures
    /// the bonds over swaps. With no swap curve it adds nothing.
    /// </summary>
    Auto,
}

/// <summary>The model's settings. The defaults are the documented model.</summary>
public sealed record EngineSettings
{
    /// <summary>The intensity's dynamics, for an issuer with no parameters of its own.</summary>
    public CirParameters Cir { get; init; } = CirParameters.Default;

    /// <summary>The volatility of the liquidity process, for an issuer with no parameters of its own.</summary>
    public double Eta { get; init; } = 0.005;

    /// <summary>The recovery for a CDS quote that gives none.</summary>
    public double Recovery { get; init; } = 0.4;

    /// <summary>The premium formula that is inverted for both intensities.</summary>
    public PremiumFormula Premium { get; init; }

    /// <summary>The counterparty adjustment.</summary>
    public CounterpartyAdjustment Counterparty { get; init; } = CounterpartyAdjustment.Auto;

    /// <summary>Whether a lone bond's spread is carried to five years along its issuer's CDS curve.</summary>
    public bool MaturityAdjustment { get; init; } = true;

    /// <summary>Whether bonds with a real call are eligible.</summary>
    public bool AdmitCallable { get; init; }

    /// <summary>Whether the regression takes every bond, instead of the largest in each whole-year slot.</summary>
    public bool KeepAllBonds { get; init; }

    /// <summary>The smallest eligible issue, in units of its currency.</summary>
    public double MinAmountOutstanding { get; init; } = 10_000_000;

    /// <summary>The oldest bond quote that is still used.</summary>
    public TimeSpan MaxBondAge { get; init; } = TimeSpan.FromDays(31);

    /// <summary>The oldest CDS quote that is still used.</summary>
    public TimeSpan MaxCdsAge { get; init; } = TimeSpan.FromDays(31);

    /// <summary>
    /// A quote is held when it moves its spread by more than this, and by more than <see cref="HoldShare"/> of its
    /// level.
    /// </summary>
    public double HoldBp { get; init; } = 100;

    /// <summary>See <see cref="HoldBp"/>.</summary>
    public double HoldShare { get; init; } = 0.5;

    /// <summary>How many versions of each curve are kept for quotes that arrive late.</summary>
    public int CurveHistory { get; init; } = 1024;

    /// <summary>The least event time between two of an issuer's results that have the Longstaff premium.</summary>
    public TimeSpan LongstaffInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>When alerts open and close.</summary>
    public AlertSettings Alerts { get; init; } = new();

    /// <summary>Whether and how each issuer's parameters are fitted.</summary>
    public CalibrationSettings Calibration { get; init; } = new();

    /// <summary>The quanto conversions, by issuer id. Any other issuer's currencies are never mixed.</summary>
    public IReadOnlyDictionary<string, QuantoRule>? Quanto { get; init; }
}
