using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace CreditStream.Formats.Mappings;

/// <summary>
/// The words that stand for an enum's values in every format. They are its names in snake case, unless the market
/// has its own.
/// </summary>
internal static class Vocabulary<T>
    where T : struct, Enum
{
    private static readonly T[] Values = Enum.GetValues<T>();
    private static readonly Dictionary<int, string> WordOfNumber = Values.ToDictionary(NumberOf, Spell);

    /// <summary>
    /// The words of the values 0, 1, 2 and so on up to the first gap, which spares most look-ups a hash.
    /// </summary>
    private static readonly string[] ConsecutiveWords = ListConsecutiveWords();

    private static readonly Dictionary<string, T> ValueOfWord = Values.ToDictionary(Spell);
    private static readonly Dictionary<string, T> ValueOfSquashedWord = IndexSquashedWords();
    private static readonly ConcurrentDictionary<int, string[]> WordsOfFlags = [];

    /// <summary>The words that follow "expected" when a word is rejected.</summary>
    public static string Choices { get; } = "one of " + string.Join(", ", Values.Select(Spell));

    public static string Word(T value)
    {
        var number = NumberOf(value);
        var isConsecutive = (uint)number < ConsecutiveWords.Length;
        return isConsecutive ? ConsecutiveWords[number] : WordOfNumber[number];
    }

    /// <summary>The words of the flags that are set. The array is shared, and must not be changed.</summary>
    public static string[] Words(T flags) => WordsOfFlags.GetOrAdd(NumberOf(flags), ListFlagWords);

    /// <summary>Letter case, spaces and punctuation do not matter, and synonyms are understood.</summary>
    public static bool TryParse(string word, out T value) =>
        ValueOfWord.TryGetValue(word, out value) || ValueOfSquashedWord.TryGetValue(Synonyms.Squash(word), out value);

    /// <summary>Reads a field's word. The first failure of a record is left in <paramref name="problem"/>.</summary>
    public static T Parse(string field, string word, ref Problem? problem)
    {
        if (!TryParse(word, out var value))
        {
            problem ??= Problem.Invalid(field, word, Choices);
        }

        return value;
    }

    /// <summary>For this product's own records. A word from a newer release reads as the default.</summary>
    public static T Read(string? word) => word is not null && TryParse(word, out var value) ? value : default;

    /// <summary>Reads flags from this product's own records. A word from a newer release sets none.</summary>
    public static T Read(string[] words)
    {
        var bits = 0;
        foreach (var word in words)
        {
            bits |= NumberOf(Read(word));
        }

        return Unsafe.BitCast<int, T>(bits);
    }

    /// <summary>A cast would box the value.</summary>
    private static int NumberOf(T value) => Unsafe.BitCast<T, int>(value);

    private static string Spell(T value) =>
        value switch
        {
            DayCount.Thirty360 => "30/360",
            DayCount.ThirtyE360 => "30E/360",
            DayCount.ActualActual => "ACT/ACT",
            DayCount.Actual360 => "ACT/360",
            DayCount.Actual365Fixed => "ACT/365F",
            BondOption.MakeWhole => "make-whole",
            BondFeature.StepUp => "step-up",
            _ => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()),
        };

    private static string[] ListConsecutiveWords()
    {
        var numbers = Enumerable.Range(0, WordOfNumber.Count).TakeWhile(WordOfNumber.ContainsKey);
        return [.. numbers.Select(number => WordOfNumber[number])];
    }

    private static string[] ListFlagWords(int bits)
    {
        var setFlags = WordOfNumber.Where(flag => (bits & flag.Key) != 0);
        return [.. setFlags.Select(flag => flag.Value)];
    }

    /// <summary>This throws if two values share a spelling.</summary>
    private static Dictionary<string, T> IndexSquashedWords()
    {
        Dictionary<string, T> index = [];
        foreach (var value in Values)
        {
            var spellings = Synonyms.Of(value).Append(Spell(value));
            foreach (var squashed in spellings.Select(Synonyms.Squash).Distinct())
            {
                index.Add(squashed, value);
            }
        }

        return index;
    }
}
