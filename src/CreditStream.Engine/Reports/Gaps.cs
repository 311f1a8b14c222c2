namespace CreditStream.Engine;

/// <summary>What an issuer lacks for a measurement.</summary>
[Flags]
public enum Gaps
{
    /// <summary>Nothing: the issuer is measured.</summary>
    None = 0,

    /// <summary>It has no five-year CDS quote in this currency.</summary>
    NoCds = 1,

    /// <summary>Its five-year CDS quote is older than <see cref="EngineSettings.MaxCdsAge"/>.</summary>
    StaleCds = 2,

    /// <summary>It has no eligible bond with one to ten years to run.</summary>
    NoEligibleBond = 4,

    /// <summary>It has such bonds, but none has been quoted.</summary>
    NoBondQuote = 8,

    /// <summary>Their quotes are older than <see cref="EngineSettings.MaxBondAge"/>.</summary>
    StaleBonds = 16,

    /// <summary>No benchmark or swap curve is as early as its quotes.</summary>
    NoCurve = 32,

    /// <summary>A spread is outside the model's range, or no intensity explains it.</summary>
    NoSolution = 64,

    /// <summary>The cause of <see cref="NoSolution"/> is a bond with a spread that no market would give.</summary>
    ImplausibleSpread = 128,
}
