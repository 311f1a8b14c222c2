using System.Text.Json;
using CreditStream.Dashboard.Board;

namespace CreditStream.Dashboard.Api;

/// <summary>An issuer's recent liquidity spreads in a few numbers, for the small chart in the overview.</summary>
internal static class Sparkline
{
    /// <summary>The property that the JSON form of an issuer's summary has beyond its schema.</summary>
    public const string PropertyName = "spark";

    /// <summary>The chart is about a hundred pixels wide.</summary>
    private const int MaxValues = 30;

    /// <summary>This is roughly the newer half of a live history, where few points have been dropped.</summary>
    private const int MaxPointsCovered = 8 * MaxValues;

    private const int Decimals = 1;

    /// <summary>Nearer zero than this, the ratio of the two spreads is mostly rounding.</summary>
    private const float MinBpForRatio = 1;

    /// <summary>The liquidity spread over the non-default spread, at the usual recovery and parameters.</summary>
    private const float UsualRatio = 1.8f;

    /// <summary>
    /// Divides the latest points into even buckets and writes the highest spread of each, so that no spike falls
    /// between two values.
    /// </summary>
    public static void Write(Utf8JsonWriter json, IReadOnlyList<HistoryPoint> history)
    {
        var spreadsBp = UnderLatestParameters(history);
        var pointCount = spreadsBp.Length;
        var bucketCount = Math.Min(pointCount, MaxValues);

        json.WriteStartArray();
        for (var bucket = 0; bucket < bucketCount; bucket++)
        {
            var start = pointCount * bucket / bucketCount;
            var end = pointCount * (bucket + 1) / bucketCount;
            var highest = spreadsBp[start..end].Max();
            json.WriteNumberValue(Math.Round(highest, Decimals));
        }

        json.WriteEndArray();
    }

    /// <summary>
    /// The latest liquidity spreads. Those from before the last change of parameters are restated from their
    /// non-default spread, which parameters do not move, so that the line shows the market alone.
    /// </summary>
    private static float[] UnderLatestParameters(IReadOnlyList<HistoryPoint> history)
    {
        var spreadsBp = new float[Math.Min(history.Count, MaxPointsCovered)];
        HistoryPoint anchor = default;
        for (var back = 1; back <= spreadsBp.Length; back++)
        {
            var point = history[^back];
            anchor = point.ParameterVersion == history[^1].ParameterVersion ? point : anchor;
            var ratio =
                Math.Abs(anchor.NonDefaultBp) > MinBpForRatio
                    ? anchor.LiquiditySpreadBp / anchor.NonDefaultBp
                    : UsualRatio;
            spreadsBp[^back] = anchor.LiquiditySpreadBp + (ratio * (point.NonDefaultBp - anchor.NonDefaultBp));
        }

        return spreadsBp;
    }
}
