using System.Globalization;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Encodings;

/// <summary>Reads a field's value from text that is written with no locale.</summary>
internal static class CellParser
{
    public static bool TryParse(FieldType type, ReadOnlySpan<char> text, out Cell cell)
    {
        cell = type switch
        {
            FieldType.Text => Cell.OfObject(text.ToString()),
            FieldType.Number when TryParseNumber(text, out var number) => Cell.OfNumber(number),
            FieldType.Int or FieldType.Long when TryParseWhole(type, text, out var whole) => Cell.OfInteger(whole),
            FieldType.Flag when bool.TryParse(text, out var flag) => Cell.OfFlag(flag),
            FieldType.Time when IsoText.TryParseTime(text, out var time) => Cell.OfTime(time),
            FieldType.Date when IsoText.TryParseDate(text, out var date) => Cell.OfDate(date),
            _ => default,
        };
        return cell.HasValue;
    }

    private static bool TryParseNumber(ReadOnlySpan<char> text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>Forms such as 2.0 and 1e3 are taken, as long as their value is whole.</summary>
    private static bool TryParseWhole(FieldType type, ReadOnlySpan<char> text, out long whole) =>
        long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out whole) && Cell.Fits(type, whole);
}
