using System.Text.Json;

namespace CreditStream.Models.JsonCalculators;

/// <summary>A JSON object that has no fields but the expected ones, each at most once.</summary>
/// <remarks>Reading a missing, mistyped or out-of-range field throws a <see cref="ModelException"/>.</remarks>
internal sealed class JsonFields
{
    /// <summary>A message quotes no more than this much of a wrong value, which could be a whole list.</summary>
    private const int MaxQuotedChars = 40;

    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.Ordinal);
    private readonly string? _path;

    /// <param name="input">The object.</param>
    /// <param name="expectedNames">The fields that it may have.</param>
    /// <param name="path">Where it lies in the document, such as <c>cds[2]</c>. The outermost object has none.</param>
    public JsonFields(JsonElement input, string[] expectedNames, string? path = null)
    {
        _path = path;
        if (input.ValueKind != JsonValueKind.Object)
        {
            throw new ModelException($"{path ?? "The input"} is {Quote(input)}; expected an object.");
        }

        foreach (var field in input.EnumerateObject())
        {
            if (!expectedNames.Contains(field.Name))
            {
                var names = string.Join(", ", expectedNames);
                throw new ModelException($"{PathOf(field.Name)} is not a field; expected one of {names}.");
            }

            if (!_values.TryAdd(field.Name, field.Value))
            {
                throw new ModelException($"{PathOf(field.Name)} is given twice; expected it once.");
            }
        }
    }

    public bool Has(string name) => _values.ContainsKey(name);

    /// <summary>A number in a range that includes both ends. With a fallback, the field is optional.</summary>
    public double Number(string name, double min, double max, double? fallback = null)
    {
        if (fallback is not null && !Has(name))
        {
            return fallback.Value;
        }

        var expected = $"a number from {min} to {max}";
        var value = Get(name, JsonValueKind.Number, expected);
        if (value.TryGetDouble(out var number) && number >= min && number <= max)
        {
            return number;
        }

        throw Invalid(name, expected);
    }

    public int WholeNumber(string name, int min, int max, int? fallback = null)
    {
        var number = Number(name, min, max, fallback);
        if (!double.IsInteger(number))
        {
            throw Invalid(name, "a whole number");
        }

        return (int)number;
    }

    public string Text(string name) => Get(name, JsonValueKind.String, "a string").GetString()!;

    /// <summary>A time with no offset is in UTC, and never in the machine's own zone.</summary>
    public DateTime Time(string name)
    {
        const string Expected = "an ISO 8601 time";
        var value = Get(name, JsonValueKind.String, Expected);
        if (!value.TryGetDateTime(out var time))
        {
            throw Invalid(name, Expected);
        }

        // The parser turns a time that has an offset into a local one.
        if (time.Kind == DateTimeKind.Local)
        {
            return value.GetDateTimeOffset().UtcDateTime;
        }

        return DateTime.SpecifyKind(time, DateTimeKind.Utc);
    }

    /// <summary>A list of at least one object. Each object is checked when it is reached.</summary>
    public IEnumerable<JsonFields> Rows(string name, int maxRows, string[] expectedNames)
    {
        var expected = $"a list of 1 to {maxRows} objects";
        var list = Get(name, JsonValueKind.Array, expected);
        var count = list.GetArrayLength();
        if (count == 0 || count > maxRows)
        {
            throw Invalid(name, expected);
        }

        var listPath = PathOf(name);
        return list.EnumerateArray().Select((row, i) => new JsonFields(row, expectedNames, $"{listPath}[{i}]"));
    }

    private static string Quote(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Undefined)
        {
            return "empty";
        }

        var text = value.GetRawText().ReplaceLineEndings(" ");
        return text.Length > MaxQuotedChars ? text[..MaxQuotedChars] + "..." : text;
    }

    private JsonElement Get(string name, JsonValueKind kind, string expected)
    {
        if (!_values.TryGetValue(name, out var value))
        {
            throw new ModelException($"{PathOf(name)} is missing; expected {expected}.");
        }

        if (value.ValueKind != kind)
        {
            throw Invalid(name, expected);
        }

        return value;
    }

    private ModelException Invalid(string name, string expected) =>
        new($"{PathOf(name)} is {Quote(_values[name])}; expected {expected}.");

    private string PathOf(string name) => _path is null ? name : $"{_path}.{name}";
}
