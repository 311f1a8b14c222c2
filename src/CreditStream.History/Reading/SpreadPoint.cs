namespace CreditStream.History.Reading;

/// <summary>The part of one result that charts and minute bars keep. Spreads are in basis points.</summary>
internal readonly record struct SpreadPoint(
    DateTime Time,
    double LiquiditySpreadBp,
    double DefaultIntensityBp,
    double BenchmarkSpreadBp,
    double CdsBp,
    double AdjustedCdsBp,
    double TotalSpreadBp,
    long ParameterVersion
)
{
    public static SpreadPoint From(in IssuerSpread spread) =>
        new(
            spread.Time,
            spread.LiquiditySpreadBp,
            spread.DefaultIntensityBp,
            spread.BenchmarkSpreadBp,
            spread.CdsBp,
            spread.AdjustedCdsBp,
            spread.TotalSpreadBp,
            spread.ParameterVersion
        );
}
