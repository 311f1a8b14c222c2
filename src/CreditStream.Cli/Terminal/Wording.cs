using System.Text.Json;

namespace CreditStream.Cli.Terminal;

/// <summary>Phrases that several messages share.</summary>
internal static class Wording
{
    /// <summary>A count with its noun, such as "1 bond" or "1,200 bonds".</summary>
    public static string Count(long count, string noun)
    {
        var ending = count == 1 ? "" : "s";
        return $"{count:N0} {noun}{ending}";
    }

    /// <summary>A list that is cut short, such as "ACME, BOLT and 12 more".</summary>
    public static string List(IReadOnlyCollection<string> names, int maxShown)
    {
        var shown = string.Join(", ", names.Take(maxShown));
        var leftOut = names.Count - maxShown;
        return leftOut > 0 ? $"{shown} and {leftOut:N0} more" : shown;
    }

    /// <summary>Where JSON is malformed. The parser counts from zero, and people count from one.</summary>
    public static string Position(JsonException failure) =>
        $"line {failure.LineNumber + 1}, byte {failure.BytePositionInLine + 1}";
}
