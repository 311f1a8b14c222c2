namespace CreditStream.Formats.Mappings;

/// <summary>Lets a mapping ask a value for its word in <see cref="Vocabulary{T}"/>.</summary>
internal static class VocabularyExtensions
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Vocabulary<T>.Word(value);

    public static string[] Words<T>(this T flags)
        where T : struct, Enum => Vocabulary<T>.Words(flags);
}
