namespace CreditStream.Engine;

/// <summary>How the five-year bond spread was found.</summary>
public enum BracketMethod
{
    /// <summary>A line through bonds on both sides of five years.</summary>
    Regression,

    /// <summary>The bond nearest five years, because all lie on one side.</summary>
    Nearest,
}

/// <summary>Things a reader of an issuer's result should know.</summary>
[Flags]
public enum Cautions
{
    /// <summary>Nothing unusual.</summary>
    None = 0,

    /// <summary>The counterparty proxy is below zero: swap rates lie under government yields.</summary>
    NegativeCounterparty = 1,

    /// <summary>The adjusted CDS premium is below zero.</summary>
    NegativeAdjustedCds = 2,

    /// <summary>The adjusted premium is below the model's premium at zero intensity.</summary>
    NegativeDefaultIntensity = 4,

    /// <summary>The bond spread is below the model's premium at zero intensity.</summary>
    NegativeTotalIntensity = 8,

    /// <summary>A bond in the set has a held quote, and its previous one stands in.</summary>
    HeldBond = 16,

    /// <summary>The latest CDS quote is held, and the previous one stands in.</summary>
    HeldCds = 32,

    /// <summary>
    /// The CDS was quoted in another currency, and its premium has been converted into that of the bonds.
    /// </summary>
    Quanto = 64,

    /// <summary>
    /// One bond stands alone, and is still over a year from five years after the CDS curve has carried it.
    /// </summary>
    FarLoneBond = 128,

    /// <summary>A bond in the set and the CDS were quoted a day or more apart.</summary>
    QuotesDaysApart = 256,

    /// <summary>One bond has nearly all the weight in the regression, or moves it far by lying off the line.</summary>
    OneBondDecides = 512,

    /// <summary>
    /// A bond in the set has a spread that no market would give, so its price or terms are likely wrong.
    /// </summary>
    ImplausibleSpread = 1024,

    /// <summary>There is no swap curve, so the counterparty adjustment is left out.</summary>
    NoSwapCurve = 2048,

    /// <summary>A premium has fallen below what the calibrated α allows, so a lower α was used.</summary>
    AlphaLowered = 4096,

    /// <summary>A bond in the set has repeated one quote for ten closes or more.</summary>
    FrozenBond = 8192,

    /// <summary>The CDS has repeated one quote for ten closes or more.</summary>
    FrozenCds = 16384,
}

/// <summary>
/// One evaluation of an issuer in one currency. Spreads and intensities are in basis points, at five years.
/// </summary>
public readonly record struct IssuerSpread
{
    /// <summary>The issuer's latest quote time.</summary>
    public required DateTime Time { get; init; }

    /// <summary>The issuer's id.</summary>
    public required string Issuer { get; init; }

    /// <summary>The ISO 4217 code.</summary>
    public required string Currency { get; init; }

    /// <summary>Regression or nearest bond.</summary>
    public BracketMethod Method { get; init; }

    /// <summary>How many bonds the spread rests on.</summary>
    public int BondsUsed { get; init; }

    /// <summary>The bond spread over the benchmark curve, with any maturity adjustment.</summary>
    public double BenchmarkSpreadBp { get; init; }

    /// <summary>
    /// The bond spread over the swap curve, with any maturity adjustment. Null when there is no swap curve.
    /// </summary>
    public double? SwapSpreadBp { get; init; }

    /// <summary>What was added to a lone bond's spreads to carry them to five years.</summary>
    public double MaturityAdjustmentBp { get; init; }

    /// <summary>The curve that counts as riskless, and that discounts both intensities.</summary>
    public CurveKind RisklessCurve { get; init; }

    /// <summary>The quoted CDS premium.</summary>
    public double CdsBp { get; init; }

    /// <summary>The CDS quote's recovery, as a fraction.</summary>
    public double Recovery { get; init; }

    /// <summary>What was added to the CDS premium.</summary>
    public double CounterpartyBp { get; init; }

    /// <summary>The intensity that explains the adjusted CDS premium.</summary>
    public double DefaultIntensityBp { get; init; }

    /// <summary>The intensity that explains <see cref="TotalSpreadBp"/>.</summary>
    public double TotalIntensityBp { get; init; }

    /// <summary>The risk-neutral probability of default within five years, as a fraction.</summary>
    public double DefaultProbability { get; init; }

    /// <summary>
    /// The root mean square distance of the bonds from the fitted line. Null with fewer than three bonds.
    /// </summary>
    public double? FitRmseBp { get; init; }

    /// <summary>The age of the oldest bond quote used.</summary>
    public TimeSpan BondAge { get; init; }

    /// <summary>The age of the CDS quote used.</summary>
    public TimeSpan CdsAge { get; init; }

    /// <summary>The version of the issuer's parameters, or 0 for the settings.</summary>
    public long ParameterVersion { get; init; }

    /// <summary>What to keep in mind when reading the numbers.</summary>
    public Cautions Flags { get; init; }

    /// <summary>
    /// The full Longstaff model's liquidity premium γ. Null on results that come too soon after the last one with it.
    /// </summary>
    public double? LongstaffLiquidityBp { get; init; }

    /// <summary>What the alerts held this result against. Null while the baselines are warming up.</summary>
    public AlertBaselines? Baselines { get; init; }

    /// <summary>The CDS premium plus the counterparty adjustment.</summary>
    public double AdjustedCdsBp => CdsBp + CounterpartyBp;

    /// <summary>The bond spread over the riskless curve.</summary>
    public double TotalSpreadBp =>
        RisklessCurve == CurveKind.Swap ? SwapSpreadBp ?? BenchmarkSpreadBp : BenchmarkSpreadBp;

    /// <summary>The part of the bond spread that default does not explain.</summary>
    public double NonDefaultBp => TotalSpreadBp - AdjustedCdsBp;

    /// <summary>The fraction of the bond spread that default explains, when that spread is positive.</summary>
    public double? DefaultShare => TotalSpreadBp > 0 ? AdjustedCdsBp / TotalSpreadBp : null;

    /// <summary>
    /// Total less default intensity: about 1.8 times <see cref="NonDefaultBp"/> at the default settings.
    /// </summary>
    public double LiquiditySpreadBp => TotalIntensityBp - DefaultIntensityBp;
}
