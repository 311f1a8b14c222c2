namespace CreditStream.Engine;

/// <summary>One issuer's own model parameters.</summary>
/// <param name="EffectiveTime">They are in force for evaluations at or after this UTC time.</param>
/// <param name="Issuer">The issuer's id.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Version">From 1 up, and copied into every result that uses them. 0 stands for the settings.</param>
/// <param name="Cir">The default intensity's dynamics.</param>
/// <param name="Eta">The volatility of the liquidity process.</param>
public sealed record ModelParameters(
    DateTime EffectiveTime,
    string Issuer,
    string Currency,
    long Version,
    CirParameters Cir,
    double Eta
)
{
    /// <summary>The fit's root mean square error, when the parameters were calibrated.</summary>
    public double? RmseBp { get; init; }

    /// <summary>How many daily observations were fitted.</summary>
    public int? SampleSize { get; init; }
}
