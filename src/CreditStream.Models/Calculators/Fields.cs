using System.Text.Json;

namespace CreditStream.Models;

/// <summary>A JSON object that has no fields but the expected ones, each at most once.</summary>
internal sealed class Fields
{
    private const int LongestQuotation = 40;

    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.Ordinal);
    private readonly string _prefix;

    public Fields(JsonElement input, string[] expected, string? path = null)
    {
        _prefix = path is null ? "" : path + ".";
        if (input.ValueKind != JsonValueKind.Object)
        {
            throw Wrong(path ?? "The input", input, "an object");
        }

        foreach (var field in input.EnumerateObject())
        {
            if (!expected.Contains(field.Name))
            {
                throw new ModelException(
                    $"{_prefix}{field.Name} is not a field; expected one of {string.Join(", ", expected)}."
                );
            }

            if (!_values.TryAdd(field.Name, field.Value))
            {
                throw new ModelException($"{_prefix}{field.Name} is given twice; expected it once.");
            }
        }
    }

    public double Number(string name, double low, double high, double? fallback = null)
    {
        if (fallback is { } absent && !_values.ContainsKey(name))
        {
            return absent;
        }

        var expected = $"a number from {low} to {high}";
        var value = Get(name, JsonValueKind.Number, expected);
        return value.TryGetDouble(out var number) && number >= low && number <= high
            ? number
            : throw Wrong(_prefix + name, value, expected);
    }

    public int Whole(string name, int low, int high, int? fallback = null) =>
        Number(name, low, high, fallback) is var number && double.IsInteger(number)
            ? (int)number
            : throw Wrong(_prefix + name, _values[name], "a whole number");

    public string Text(string name) => Get(name, JsonValueKind.String, "a string").GetString()!;

    /// <summary>A time with no offset is UTC, never the machine's own zone.</summary>
    public DateTime Time(string name)
    {
        const string Expected = "an ISO 8601 time";
        var value = Get(name, JsonValueKind.String, Expected);
        return !value.TryGetDateTime(out var time) ? throw Wrong(_prefix + name, value, Expected)
            : time.Kind == DateTimeKind.Local ? value.GetDateTimeOffset().UtcDateTime
            : DateTime.SpecifyKind(time, DateTimeKind.Utc);
    }

    public bool Has(string name) => _values.ContainsKey(name);

    public IEnumerable<Fields> Rows(string name, int most, string[] expected)
    {
        var wanted = $"a list of 1 to {most} objects";
        var list = Get(name, JsonValueKind.Array, wanted);
        return list.GetArrayLength() is > 0 and var count && count <= most
            ? list.EnumerateArray().Select((row, i) => new Fields(row, expected, $"{_prefix}{name}[{i}]"))
            : throw Wrong(_prefix + name, list, wanted);
    }

    private static ModelException Wrong(string field, JsonElement value, string expected)
    {
        var text = value.ValueKind == JsonValueKind.Undefined ? "empty" : value.GetRawText().ReplaceLineEndings(" ");
        return new ModelException(
            $"{field} is {(text.Length > LongestQuotation ? text[..LongestQuotation] + "..." : text)}; expected {expected}."
        );
    }

    private JsonElement Get(string name, JsonValueKind kind, string expected) =>
        !_values.TryGetValue(name, out var value)
            ? throw new ModelException($"{_prefix}{name} is missing; expected {expected}.")
        : value.ValueKind == kind ? value
        : throw Wrong(_prefix + name, value, expected);
}
