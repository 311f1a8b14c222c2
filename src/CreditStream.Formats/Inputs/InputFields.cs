using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Inputs;

/// <summary>Reads the fields that several inputs have. A record's first fault is left in <c>problem</c>.</summary>
internal static class InputFields
{
    public static string ReadCurrency(this Row row) => row.Text("currency").ToUpperInvariant();

    /// <summary>Reads a field that holds one of an enum's words.</summary>
    public static T ReadChoice<T>(this Row row, string name, ref Problem? problem)
        where T : struct, Enum => Vocabulary<T>.Parse(name, row.Text(name), ref problem);

    public static T? ReadChoiceOrNull<T>(this Row row, string name, ref Problem? problem)
        where T : struct, Enum =>
        row.TextOrNull(name) is { } word ? Vocabulary<T>.Parse(name, word, ref problem) : null;

    public static Tenor ReadTenor(this Row row, ref Problem? problem) =>
        row.ReadTenorOrNull("tenor", ref problem) ?? default;

    public static Tenor? ReadTenorOrNull(this Row row, string name, ref Problem? problem)
    {
        if (row.TextOrNull(name) is not { } text)
        {
            return null;
        }

        if (Tenor.TryParse(text, out var tenor))
        {
            return tenor;
        }

        problem ??= Problem.Invalid(name, text, "a tenor from 1D to 100Y, such as 6M or 5Y");
        return null;
    }

    /// <summary>Null when the row gives none, so that the market's convention applies.</summary>
    public static DayCount? ReadDayCount(this Row row, ref Problem? problem) =>
        row.ReadChoiceOrNull<DayCount>("day_count", ref problem);
}
