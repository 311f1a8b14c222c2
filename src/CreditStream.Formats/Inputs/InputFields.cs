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

    public static Tenor ReadTenor(this Row row, ref Problem? problem)
    {
        var text = row.Text("tenor");
        if (!Tenor.TryParse(text, out var tenor))
        {
            problem ??= Problem.Invalid("tenor", text, "a tenor from 1D to 100Y, such as 6M or 5Y");
        }

        return tenor;
    }

    /// <summary>Null when the row gives none, so that the market's convention applies.</summary>
    public static DayCount? ReadDayCount(this Row row, ref Problem? problem)
    {
        var word = row.TextOrNull("day_count");
        return word is null ? null : Vocabulary<DayCount>.Parse("day_count", word, ref problem);
    }
}
