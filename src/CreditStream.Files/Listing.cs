using CreditStream.Files.Cells;

namespace CreditStream.Files;

/// <summary>Puts text from a file into a message.</summary>
internal static class Listing
{
    private const int MaxListed = 100;

    /// <summary>Each text in quotes, with commas between them. A very long list is cut short.</summary>
    public static string Quoted(IReadOnlyCollection<string> texts)
    {
        var shown = string.Join(", ", texts.Take(MaxListed).Select(Problem.Show));
        return texts.Count > MaxListed ? $"{shown} and {texts.Count - MaxListed:N0} more" : shown;
    }

    /// <summary>A row in one pair of quotes, with a separator between its cells.</summary>
    public static string Row(string[] cells, char separator)
    {
        var shown = string.Join(separator, cells.Take(MaxListed).Select(Unquoted));
        return cells.Length > MaxListed ? $"'{shown}' and {cells.Length - MaxListed:N0} more columns" : $"'{shown}'";
    }

    /// <summary>An option's value, in quotes if a shell needs them.</summary>
    public static string Argument(string text)
    {
        var isPlain = text.All(character => char.IsAsciiLetterOrDigit(character) || "=._-/".Contains(character));
        return isPlain ? text : $"\"{Unquoted(text)}\"";
    }

    /// <summary>Unlike a value in a rejection, a header is shown whole. It is still made safe for a terminal.</summary>
    private static string Unquoted(string text) =>
        string.Concat(text.Take(CellText.MaxChars).Select(character => char.IsControl(character) ? ' ' : character));
}
