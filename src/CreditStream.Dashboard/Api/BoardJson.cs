using System.Buffers;
using System.Text.Json;

namespace CreditStream.Dashboard;

/// <summary>The board as JSON. Callers hold the board's lock. The writer's default escaping keeps any name inert in HTML.</summary>
internal static class BoardJson
{
    private const int SparkPoints = 30;

    public static byte[] Of(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            write(json);
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static void WriteList<T>(
        this Utf8JsonWriter json,
        Layout layout,
        IEnumerable<T> items,
        Func<Row, T, Row> fill
    )
    {
        var row = new Row(layout);
        json.WriteStartArray();
        foreach (var item in items)
        {
            JsonRows.Write(json, fill(row, item));
        }

        json.WriteEndArray();
    }

    public static void WriteSummaries(this Utf8JsonWriter json, IEnumerable<IssuerCard> cards)
    {
        var row = new Row(ApiRows.Summary);
        json.WriteStartArray();
        foreach (var card in cards)
        {
            json.WriteRawValue(
                card.Summary ??= Of(summary => WriteSummary(summary, row.Fill(card), card.History.Points)),
                skipInputValidation: true
            );
        }

        json.WriteEndArray();
    }

    /// <summary>The sparkline takes the highest of each stretch of the newer half of the history, so that no spike falls between its points.</summary>
    private static void WriteSummary(Utf8JsonWriter json, Row row, IReadOnlyList<HistoryPoint> history)
    {
        json.WriteStartObject();
        JsonRows.WriteProperties(json, row);
        json.WriteStartArray("spark");
        var span = Math.Min(history.Count, 8 * SparkPoints);
        for (int step = 0, steps = Math.Min(span, SparkPoints), next = history.Count - span; step < steps; step++)
        {
            var highest = float.MinValue;
            for (var end = history.Count - span + (span * (step + 1) / steps); next < end; next++)
            {
                highest = Math.Max(highest, history[next].Liquidity);
            }

            json.WriteNumberValue(Math.Round(highest, 1));
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
