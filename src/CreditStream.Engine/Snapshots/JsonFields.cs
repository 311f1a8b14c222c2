using System.Globalization;
using System.Text.Json.Nodes;

namespace CreditStream.Engine.Snapshots;

/// <summary>A state record's fields as the properties of a JSON object.</summary>
internal sealed class JsonFields(JsonObject properties) : IFieldWriter, IFieldReader
{
    /// <summary>JSON has no such number, so it is written as text.</summary>
    private const string NotANumber = "NaN";

    private const string DateFormat = "yyyy-MM-dd";
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'";
    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static JsonObject ObjectOf(JsonNode? node, string name) =>
        node as JsonObject ?? throw Wrong(name, node, "a JSON object");

    public void WriteText(string name, string? value) => properties[name] = value;

    public void WriteNumber(string name, double? value) =>
        properties[name] = value is double.NaN ? JsonValue.Create(NotANumber) : JsonValue.Create(value);

    public void WriteWhole(string name, long? value) => properties[name] = value;

    public void WriteFlag(string name, bool value) => properties[name] = value;

    public void WriteTime(string name, DateTime? value) => WriteText(name, value?.ToString(TimeFormat, Invariant));

    public void WriteDate(string name, DateOnly? value) => WriteText(name, value?.ToString(DateFormat, Invariant));

    public void WriteChoice<T>(string name, T? value)
        where T : struct, Enum => WriteText(name, value?.ToString());

    public void WriteList<T>(string name, IEnumerable<T> items, Action<IFieldWriter, T> writeItem)
    {
        var list = new JsonArray();
        foreach (var item in items)
        {
            var fields = new JsonObject();
            writeItem(new JsonFields(fields), item);
            list.Add(fields);
        }

        properties[name] = list;
    }

    public string? ReadText(string name) => Read<string?>(name, "text");

    public double? ReadNumber(string name)
    {
        var isNotANumber =
            properties[name] is JsonValue value && value.TryGetValue(out string? text) && text == NotANumber;
        return isNotANumber ? double.NaN : Read<double?>(name, "a number");
    }

    public long? ReadWhole(string name) => Read<long?>(name, "a whole number");

    public bool ReadFlag(string name) => Read<bool>(name, "true or false");

    public DateTime? ReadTime(string name)
    {
        if (ReadText(name) is not { } text)
        {
            return null;
        }

        return DateTime.TryParseExact(text, TimeFormat, Invariant, Utc, out var time)
            ? time
            : throw Wrong(name, text, "a time such as 2024-04-25T21:00:00Z");
    }

    public DateOnly? ReadDate(string name)
    {
        if (ReadText(name) is not { } text)
        {
            return null;
        }

        return DateOnly.TryParseExact(text, DateFormat, Invariant, DateTimeStyles.None, out var date)
            ? date
            : throw Wrong(name, text, "a date such as 2029-06-20");
    }

    public T? ReadChoice<T>(string name)
        where T : struct, Enum =>
        Enum.TryParse<T>(ReadText(name), out var value) && Enum.IsDefined(value) ? value : null;

    public IReadOnlyList<T> ReadList<T>(string name, Func<IFieldReader, T> readItem) =>
        properties[name] switch
        {
            null => [],
            JsonArray items => [.. items.Select(item => readItem(new JsonFields(ObjectOf(item, name))))],
            var other => throw Wrong(name, other, "a list"),
        };

    private static FormatException Wrong(string name, JsonNode? node, string expected) =>
        new(Problem.Invalid(name, node?.ToString(), expected).Detail);

    private T? Read<T>(string name, string expected) =>
        properties[name] switch
        {
            null => default,
            JsonValue node when node.TryGetValue(out T? value) => value,
            var other => throw Wrong(name, other, expected),
        };
}
