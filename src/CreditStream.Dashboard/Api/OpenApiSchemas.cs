using System.Text.Json.Nodes;
using CreditStream.Formats.Rows;
using CreditStream.History.Reading;

namespace CreditStream.Dashboard.Api;

/// <summary>
/// The schemas in the OpenAPI description. They are made from the layouts that the responses are written with, so the
/// two cannot differ.
/// </summary>
internal static class OpenApiSchemas
{
    private static readonly Layout[] Records =
    [
        ApiRows.Summary,
        ApiRows.Point,
        ApiRows.Feed,
        Layouts.IssuerStatus,
        Layouts.Alert,
        Layouts.ModelView,
        Layouts.HazardNode,
        Layouts.BondBasis,
        ApiRows.Pair,
        ApiRows.Group,
        ApiRows.IndexDay,
        HistoryReader.BondCloseLayout,
    ];

    /// <summary>The schema of every record that a route returns, by name.</summary>
    public static JsonObject DescribeRecords()
    {
        var schemas = new JsonObject();
        foreach (var layout in Records)
        {
            schemas[layout.Schema.Name] = DescribeRecord(layout);
        }

        var summaryProperties = schemas[ApiRows.Summary.Schema.Name]!["properties"]!;
        summaryProperties[Sparkline.PropertyName] = DescribeSparkline();
        return schemas;
    }

    public static JsonObject Text() => new() { ["type"] = "string" };

    public static JsonObject ReferenceTo(Layout layout) =>
        new() { ["$ref"] = "#/components/schemas/" + layout.Schema.Name };

    public static JsonObject ListOf(Layout layout) => new() { ["type"] = "array", ["items"] = ReferenceTo(layout) };

    private static JsonObject DescribeSparkline() =>
        new()
        {
            ["type"] = "array",
            ["items"] = new JsonObject { ["type"] = "number" },
            ["description"] = "Recent liquidity spreads in basis points under the latest parameters. Not in CSV.",
        };

    private static JsonObject DescribeRecord(Layout layout)
    {
        // Every field is required, because one that has no value is written as null.
        var required = new JsonArray();
        var properties = new JsonObject();
        foreach (var field in layout.Fields)
        {
            required.Add((JsonNode)field.Name);
            properties[field.Name] = DescribeField(field);
        }

        return new JsonObject
        {
            ["type"] = "object",
            ["description"] = layout.Schema.Documentation,
            ["required"] = required,
            ["properties"] = properties,
        };
    }

    private static JsonObject DescribeField(Field field)
    {
        var type = JsonTypeOf(field.Type);
        var schema = new JsonObject
        {
            ["type"] = field.IsNullable ? new JsonArray(type, "null") : type,
            ["description"] = WithoutAvroUnits(field.Doc),
        };
        switch (field.Type)
        {
            case FieldType.Time:
                schema["format"] = "date-time";
                break;
            case FieldType.Date:
                schema["format"] = "date";
                break;
            case FieldType.Words or FieldType.Rows:
                schema["items"] = field.Item is null ? Text() : DescribeRecord(field.Item);
                break;
        }

        return schema;
    }

    private static string JsonTypeOf(FieldType type) =>
        type switch
        {
            FieldType.Number => "number",
            FieldType.Int or FieldType.Long => "integer",
            FieldType.Flag => "boolean",
            FieldType.Words or FieldType.Rows => "array",
            _ => "string",
        };

    /// <summary>In JSON, times and dates are ISO 8601 text and not Avro's counts.</summary>
    private static string WithoutAvroUnits(string description) =>
        description
            .Replace(" Microseconds since 1970, UTC.", "", StringComparison.Ordinal)
            .Replace(" Days since 1970.", "", StringComparison.Ordinal);
}
