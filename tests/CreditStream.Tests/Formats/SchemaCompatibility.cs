using System.Text.Json.Nodes;
using Avro;

namespace CreditStream.Tests.Formats;

/// <summary>Finds the changes to a released schema that would break its readers or its writers.</summary>
/// <remarks>
/// It is stricter than Avro's own rules: a released field keeps its name, place and type, because CSV columns follow
/// them.
/// </remarks>
internal static class SchemaCompatibility
{
    public static List<string> Breaks(string releasedJson, string currentJson)
    {
        List<string> breaks = [];
        CompareRecords(JsonNode.Parse(releasedJson), JsonNode.Parse(currentJson), breaks);

        var released = Schema.Parse(releasedJson);
        var current = Schema.Parse(currentJson);
        if (!released.CanRead(current) || !current.CanRead(released))
        {
            breaks.Add("Avro cannot resolve them");
        }

        return breaks;
    }

    private static void CompareRecords(JsonNode released, JsonNode current, List<string> breaks)
    {
        var releasedFields = released["fields"].AsArray();
        var currentFields = current["fields"].AsArray();
        foreach (var added in currentFields.Skip(releasedFields.Count))
        {
            if (!added.AsObject().ContainsKey("default"))
            {
                breaks.Add($"{added["name"]} has no default");
            }
        }

        for (var i = 0; i < releasedFields.Count; i++)
        {
            CompareFields(releasedFields[i], currentFields.ElementAtOrDefault(i), breaks);
        }
    }

    private static void CompareFields(JsonNode released, JsonNode? current, List<string> breaks)
    {
        var name = (string)released["name"];
        if (current is null || (string)current["name"] != name)
        {
            breaks.Add($"{name} is gone or has moved");
            return;
        }

        if (ItemRecordOf(released) is { } releasedItem && ItemRecordOf(current) is { } currentItem)
        {
            CompareRecords(releasedItem, currentItem, breaks);
            return;
        }

        var hasSameType = JsonNode.DeepEquals(released["type"], current["type"]);
        var hasSameDefault = JsonNode.DeepEquals(released["default"], current["default"]);
        if (!hasSameType || !hasSameDefault)
        {
            breaks.Add($"{name} has changed its type or default");
        }
    }

    /// <summary>Null for a field that is not a list of records.</summary>
    private static JsonObject? ItemRecordOf(JsonNode field)
    {
        var type = field["type"] as JsonObject;
        return type?["items"] as JsonObject;
    }
}
