using System.Buffers;
using System.Text.Json;
using CreditStream.Dashboard.Board;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Models.Runs;

namespace CreditStream.Dashboard.Api;

/// <summary>Writes parts of the board as JSON. Callers hold the board's lock.</summary>
internal static class BoardJson
{
    public static byte[] ToBytes(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The writer's default escaping keeps any name from being read as HTML.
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

    public static void WriteAlerts(this Utf8JsonWriter json, IEnumerable<LiquidityAlert> alerts) =>
        json.WriteList(Layouts.Alert, alerts, AlertRows.Fill);

    public static void WriteModelViews(this Utf8JsonWriter json, IEnumerable<ModelView> views) =>
        json.WriteList(Layouts.ModelView, views, OpinionRows.Fill);

    public static void WriteFeed(this Utf8JsonWriter json, MarketBoard board, string? trouble)
    {
        var row = ApiRows.FillFeed(new Row(ApiRows.Feed), board, trouble, DateTime.UtcNow);
        JsonRows.Write(json, row);
    }

    /// <summary>Writes the issuers' rows of the overview. Each is reused until its card changes.</summary>
    public static void WriteSummaries(this Utf8JsonWriter json, IEnumerable<IssuerCard> cards)
    {
        var row = new Row(ApiRows.Summary);
        json.WriteStartArray();
        foreach (var card in cards)
        {
            card.SummaryJson ??= BuildSummary(row, card);
            json.WriteRawValue(card.SummaryJson, skipInputValidation: true);
        }

        json.WriteEndArray();
    }

    private static byte[] BuildSummary(Row row, IssuerCard card) =>
        ToBytes(json =>
        {
            json.WriteStartObject();
            JsonRows.WriteProperties(json, ApiRows.FillSummary(row, card));
            json.WritePropertyName(Sparkline.PropertyName);
            Sparkline.Write(json, card.History.Points);
            json.WriteEndObject();
        });
}
