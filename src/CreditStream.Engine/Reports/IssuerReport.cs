namespace CreditStream.Engine;

/// <summary>What is known about one issuer: its last result or what it lacks, and the part each bond plays.</summary>
/// <param name="Issuer">The issuer's id.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Time">Its latest quote time, or null before any.</param>
/// <param name="Gaps">Why it is unmeasured, if it is.</param>
public sealed record IssuerReport(string Issuer, string Currency, DateTime? Time, Gaps Gaps)
{
    /// <summary>A name to show people. The engine knows only ids, and leaves this null.</summary>
    public string? Name { get; init; }

    /// <summary>Its sector, which the engine leaves null.</summary>
    public string? Sector { get; init; }

    /// <summary>Its credit rating, which the engine leaves null.</summary>
    public string? Rating { get; init; }

    /// <summary>Its country, which the engine leaves null.</summary>
    public string? Country { get; init; }

    /// <summary>The result as of <see cref="Time"/>. An issuer that has since gone stale still has it.</summary>
    public IssuerSpread? Spread { get; init; }

    /// <summary>The fitted line's rise for each year of remaining life.</summary>
    public double? SlopeBp { get; init; }

    /// <summary>Null until the baseline has warmed up.</summary>
    public BaselineReport? Baseline { get; init; }

    /// <summary>Every bond, in order of id.</summary>
    public IReadOnlyList<BondReport> Bonds { get; init; } = [];

    /// <summary>Every CDS tenor that has a premium, shortest first.</summary>
    public IReadOnlyList<CdsReport> Cds { get; init; } = [];

    /// <summary>The parameters in force. Those of the settings have version 0.</summary>
    public required ModelParameters Parameters { get; init; }

    /// <summary>How the last calibration went, or null before any.</summary>
    public CalibrationOutcome? Calibration { get; init; }

    /// <summary>The premium formula in the settings.</summary>
    public PremiumFormula Premium { get; init; }

    /// <summary>The counterparty adjustment in the settings.</summary>
    public CounterpartyAdjustment Counterparty { get; init; }
}

/// <summary>What is usual for an issuer, and how far it is from an alert.</summary>
/// <param name="LiquidityBp">The liquidity spread that is usual.</param>
/// <param name="ExcessBp">The non-default spread's distance above its baseline.</param>
/// <param name="NoiseBp">The standard deviation of that distance.</param>
/// <param name="ThresholdBp">The excess that opens an alert.</param>
public sealed record BaselineReport(double LiquidityBp, double ExcessBp, double NoiseBp, double ThresholdBp);

/// <summary>The CDS quote in use at one tenor.</summary>
/// <param name="Tenor">The tenor.</param>
/// <param name="Time">When it was quoted.</param>
/// <param name="SpreadBp">The premium.</param>
/// <param name="HeldSpreadBp">The premium of a later quote that is waiting for confirmation.</param>
/// <param name="ModelSpreadBp">What the market would quote if the model were right.</param>
public sealed record CdsReport(
    Tenor Tenor,
    DateTime Time,
    double SpreadBp,
    double? HeldSpreadBp,
    double? ModelSpreadBp
);
