namespace CreditStream.Formats.Mappings;

/// <summary>
/// The phrases that stand for an enum's values, for text that joins several, as "Sr Secured Notes" does.
/// </summary>
/// <remarks>Of the phrases in a text, the one that is listed first decides.</remarks>
internal sealed class Phrases<T>
    where T : struct, Enum
{
    private readonly (string Phrase, T? Value)[] _phrases;

    /// <param name="fillers">Words that mean nothing here, with spaces between them.</param>
    /// <param name="meanings">Each value with some of its phrases, in lower case and with commas between them.</param>
    public Phrases(string fillers, params (T Value, string Phrases)[] meanings)
    {
        var telling = meanings.SelectMany(meaning =>
            meaning.Phrases.Split(", ").Select(phrase => (Padded(phrase), (T?)meaning.Value))
        );
        _phrases = [.. telling, .. fillers.Split(' ').Select(filler => (Padded(filler), (T?)null))];
    }

    /// <summary>What a text means, or null if any word of it is unknown.</summary>
    public T? Read(string text)
    {
        if (Vocabulary<T>.TryParse(text, out var exact))
        {
            return exact;
        }

        var meaning = Search(text, out var rest);
        return string.IsNullOrWhiteSpace(rest) ? meaning : null;
    }

    /// <summary>What the known words of a text mean, whatever else it says.</summary>
    public T? Search(string text) => Search(text, out _);

    private static string Padded(string words) => $" {words} ";

    private T? Search(string text, out string rest)
    {
        T? meaning = null;
        rest = Padded(string.Join(' ', Synonyms.Words(text)));
        foreach (var (phrase, value) in _phrases)
        {
            while (rest.Contains(phrase, StringComparison.Ordinal))
            {
                meaning ??= value;
                rest = rest.Replace(phrase, " ", StringComparison.Ordinal);
            }
        }

        return meaning;
    }
}
