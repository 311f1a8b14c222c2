using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace CreditStream.Formats;

/// <summary>The words that stand for an enum's values in every format: its names in snake case, unless the market has its own.</summary>
internal static class Vocabulary<T>
    where T : struct, Enum
{
    private static readonly T[] Values = Enum.GetValues<T>();
    private static readonly Dictionary<int, string> Names = Values.ToDictionary(Unsafe.BitCast<T, int>, Spell);
    private static readonly string[] Consecutive =
    [
        .. Enumerable.Range(0, Names.Count).TakeWhile(Names.ContainsKey).Select(number => Names[number]),
    ];
    private static readonly Dictionary<string, T> Exact = Values.ToDictionary(Spell);
    private static readonly Dictionary<string, T> Loose = Values
        .SelectMany(value =>
            Synonyms.Of(value).Append(Spell(value)).Select(word => (Key: Synonyms.Squash(word), Value: value))
        )
        .Distinct()
        .ToDictionary(pair => pair.Key, pair => pair.Value);

    private static readonly ConcurrentDictionary<int, string[]> FlagLists = [];

    public static string Choices { get; } = "one of " + string.Join(", ", Values.Select(Spell));

    public static string Word(T value) =>
        Unsafe.BitCast<T, int>(value) is var number && (uint)number < Consecutive.Length
            ? Consecutive[number]
            : Names[number];

    /// <summary>The words of the flags that are set. The array is shared.</summary>
    public static string[] Words(T flags) =>
        FlagLists.GetOrAdd(Unsafe.BitCast<T, int>(flags), static bits =>
            [.. Names.Where(name => (bits & name.Key) != 0).Select(name => name.Value)]
        );

    /// <summary>Letter case, spaces and punctuation do not matter.</summary>
    public static bool TryParse(string word, out T value) =>
        Exact.TryGetValue(word, out value) || Loose.TryGetValue(Synonyms.Squash(word), out value);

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

    public static T Read(string[] words) =>
        Unsafe.BitCast<int, T>(words.Aggregate(0, (bits, word) => bits | Unsafe.BitCast<T, int>(Read(word))));

    private static string Spell(T value) =>
        value switch
        {
            DayCount.Thirty360 => "30/360",
            DayCount.ThirtyE360 => "30E/360",
            DayCount.ActualActual => "ACT/ACT",
            DayCount.Actual360 => "ACT/360",
            DayCount.Actual365Fixed => "ACT/365F",
            BondOption.MakeWhole => "make-whole",
            _ => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()),
        };
}

internal static class Vocabulary
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Vocabulary<T>.Word(value);

    public static string[] Words<T>(this T flags)
        where T : struct, Enum => Vocabulary<T>.Words(flags);
}
