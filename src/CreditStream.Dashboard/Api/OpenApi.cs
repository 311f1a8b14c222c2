using System.Text.Json;
using System.Text.Json.Nodes;

namespace CreditStream.Dashboard;

/// <summary>The API's OpenAPI description. Its record schemas are made from the layouts that the responses are written with.</summary>
internal static class OpenApi
{
    private static readonly Layout[] Records =
    [
        ApiRows.Summary,
        ApiRows.Point,
        ApiRows.Feed,
        Layouts.IssuerStatus,
        Layouts.Alert,
        Layouts.ModelView,
    ];

    public static string Document { get; } = Build().ToJsonString(new JsonSerializerOptions { WriteIndented = true });

    private static JsonObject Build()
    {
        var schemas = new JsonObject(
            Records.Select(layout => KeyValuePair.Create(layout.Schema.Name, (JsonNode?)Describe(layout)))
        );
        schemas[ApiRows.Summary.Schema.Name]!["properties"]!["spark"] = JsonNode.Parse(
            """{"type": "array", "items": {"type": "number"}, "description": "Recent liquidity spreads in basis points, oldest first. Not in CSV."}"""
        );
        return new JsonObject
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "CreditStream",
                ["version"] = "1",
                ["description"] = "Liquidity spreads and alerts. Read-only.",
            },
            ["security"] = JsonNode.Parse("""[{}, {"token": []}]"""),
            ["paths"] = new JsonObject([
                Route("/issuers", "Every issuer's latest result, or what it lacks.", ListOf(ApiRows.Summary)),
                Route("/issuers.csv", "The same as CSV.", Text(), "text/csv"),
                Route(
                    "/issuer",
                    "One issuer in full: its result, its bonds and their parts, its CDS curve and its parameters.",
                    Reference(Layouts.IssuerStatus),
                    issuerRequired: true
                ),
                Route(
                    "/history",
                    "One issuer's results, oldest first. Older ones are thinned.",
                    ListOf(ApiRows.Point),
                    issuerRequired: true
                ),
                Route("/history.csv", "The same as CSV.", Text(), "text/csv", issuerRequired: true),
                Route(
                    "/alerts",
                    "Each alert's latest record, newest first.",
                    ListOf(Layouts.Alert),
                    issuerRequired: false
                ),
                Route("/alerts.csv", "The same as CSV.", Text(), "text/csv", issuerRequired: false),
                Route(
                    "/model-views",
                    "The latest second opinions on one issuer and its alerts; or with no issuer, on the market and every alert.",
                    ListOf(Layouts.ModelView),
                    issuerRequired: false
                ),
                Route("/model-views.csv", "The same as CSV.", Text(), "text/csv", issuerRequired: false),
                Route("/feed", "The health of the feed.", Reference(ApiRows.Feed)),
                Route(
                    "/events",
                    "An 'update' event each second, whose JSON has feed, the issuers that changed (all of them when reset is true), and alerts and the market's model_views if any changed.",
                    Text(),
                    "text/event-stream"
                ),
            ]),
            ["components"] = new JsonObject
            {
                ["schemas"] = schemas,
                ["securitySchemes"] = JsonNode.Parse("""{"token": {"type": "http", "scheme": "bearer"}}"""),
            },
        };
    }

    private static KeyValuePair<string, JsonNode?> Route(
        string path,
        string summary,
        JsonObject schema,
        string media = "application/json",
        bool? issuerRequired = null
    )
    {
        JsonObject Parameter(string name) =>
            new()
            {
                ["name"] = name,
                ["in"] = "query",
                ["required"] = issuerRequired,
                ["schema"] = Text(),
            };
        return new(
            BoardApi.Root + path,
            new JsonObject
            {
                ["get"] = new JsonObject
                {
                    ["summary"] = summary,
                    ["parameters"] = issuerRequired is null
                        ? []
                        : new JsonArray(Parameter("issuer"), Parameter("currency")),
                    ["responses"] = new JsonObject
                    {
                        ["200"] = new JsonObject
                        {
                            ["description"] = "Found.",
                            ["content"] = new JsonObject { [media] = new JsonObject { ["schema"] = schema } },
                        },
                        ["default"] = new JsonObject { ["description"] = "A problem, as application/problem+json." },
                    },
                },
            }
        );
    }

    private static JsonObject Text() => new() { ["type"] = "string" };

    private static JsonObject Reference(Layout layout) =>
        new() { ["$ref"] = "#/components/schemas/" + layout.Schema.Name };

    private static JsonObject ListOf(Layout layout) => new() { ["type"] = "array", ["items"] = Reference(layout) };

    private static JsonObject Describe(Layout layout) =>
        new()
        {
            ["type"] = "object",
            ["description"] = layout.Schema.Documentation,
            ["required"] = new JsonArray([.. layout.Fields.Select(field => (JsonNode)field.Name)]),
            ["properties"] = new JsonObject(
                layout.Fields.Select(field => KeyValuePair.Create(field.Name, (JsonNode?)Describe(field)))
            ),
        };

    private static JsonObject Describe(Field field)
    {
        var type = field.Type switch
        {
            FieldType.Number => "number",
            FieldType.Int or FieldType.Long => "integer",
            FieldType.Flag => "boolean",
            FieldType.Words or FieldType.Rows => "array",
            _ => "string",
        };
        JsonObject schema = new()
        {
            ["type"] = field.IsNullable ? new JsonArray(type, "null") : type,

            // In JSON, times and dates are ISO 8601 text and not Avro's counts.
            ["description"] = field
                .Doc.Replace(" Microseconds since 1970, UTC.", "", StringComparison.Ordinal)
                .Replace(" Days since 1970.", "", StringComparison.Ordinal),
        };
        if (field.Type is FieldType.Time or FieldType.Date)
        {
            schema["format"] = field.Type == FieldType.Time ? "date-time" : "date";
        }
        else if (type == "array")
        {
            schema["items"] = field.Item is null ? Text() : Describe(field.Item);
        }

        return schema;
    }
}
