using CreditStream.History.Reading;

namespace CreditStream.Dashboard.Board;

/// <summary>
/// One evaluation of an issuer, as the charts need it. Spreads and intensities are in basis points, and single
/// precision is enough to draw them.
/// </summary>
internal readonly record struct HistoryPoint(
    DateTime Time,
    float LiquiditySpreadBp,
    float DefaultIntensityBp,
    float BenchmarkSpreadBp,
    float CdsBp,
    float AdjustedCdsBp,
    float TotalSpreadBp,
    long ParameterVersion
)
{
    public float NonDefaultBp => TotalSpreadBp - AdjustedCdsBp;

    public static HistoryPoint From(SpreadPoint spread) =>
        new(
            spread.Time,
            (float)spread.LiquiditySpreadBp,
            (float)spread.DefaultIntensityBp,
            (float)spread.BenchmarkSpreadBp,
            (float)spread.CdsBp,
            (float)spread.AdjustedCdsBp,
            (float)spread.TotalSpreadBp,
            spread.ParameterVersion
        );
}
