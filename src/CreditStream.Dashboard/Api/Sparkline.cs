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

    /// <summary>
    /// Divides the latest points into even buckets and writes the highest spread of each, so that no spike falls
    /// between two values.
    /// </summary>
    public static void Write(Utf8JsonWriter json, IReadOnlyList<HistoryPoint> history)
    {
        var pointCount = Math.Min(history.Count, MaxPointsCovered);
        var firstPoint = history.Count - pointCount;
        var bucketCount = Math.Min(pointCount, MaxValues);

        json.WriteStartArray();
        for (var bucket = 0; bucket < bucketCount; bucket++)
        {
            var start = firstPoint + (pointCount * bucket / bucketCount);
            var end = firstPoint + (pointCount * (bucket + 1) / bucketCount);
            var highest = HighestLiquidityBp(history, start, end);
            json.WriteNumberValue(Math.Round(highest, Decimals));
        }

        json.WriteEndArray();
    }

    private static float HighestLiquidityBp(IReadOnlyList<HistoryPoint> history, int start, int end)
    {
        var highest = float.MinValue;
        for (var i = start; i < end; i++)
        {
            highest = Math.Max(highest, history[i].LiquiditySpreadBp);
        }

        return highest;
    }
}
