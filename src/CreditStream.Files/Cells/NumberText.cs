using System.Globalization;

namespace CreditStream.Files;

/// <summary>Numbers as spreadsheets write them: either decimal mark, thousands separators, and a unit after the digits.</summary>
internal static class NumberText
{
    private const int MaxLength = 64;
    private const string Spacers = " \u00A0\u202F\u2009'\u2019";

    /// <summary>The unit is the one written in the cell, if any.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out double value, out NumberUnit? unit)
    {
        unit = null;
        if (
            mark != DecimalMark.Comma
            && (
                TryParseShort(text, out value)
                || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            )
        )
        {
            return true;
        }

        (value, var (point, group)) = (0, mark == DecimalMark.Comma ? (',', '.') : ('.', ','));
        text = WithoutUnit(text, out unit);
        if (text.Length > MaxLength)
        {
            return false;
        }

        Span<char> plain = stackalloc char[MaxLength];
        var (length, digitsInGroup, isGrouped, isWhole) = (0, 0, false, true);
        foreach (var c in text)
        {
            // Every group after the first has three digits, which is what keeps 4,25 from being read as 425.
            var separates = c == group || Spacers.Contains(c, StringComparison.Ordinal);
            if (
                (separates && (!isWhole || digitsInGroup is 0 or > 3 || plain[..length].TrimStart("+-") is "0"))
                || (isWhole && isGrouped && !char.IsAsciiDigit(c) && digitsInGroup != 3)
            )
            {
                return false;
            }

            (isGrouped, isWhole, digitsInGroup) = (
                isGrouped || separates,
                isWhole && c != point && c is not ('e' or 'E'),
                char.IsAsciiDigit(c) ? digitsInGroup + 1 : 0
            );
            if (!separates)
            {
                plain[length++] =
                    c == point ? '.'
                    : c == '\u2212' ? '-'
                    : c;
            }
        }

        return !(isWhole && isGrouped && digitsInGroup != 3)
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The mark that a cell proves, by making sense under only that one. <paramref name="either"/> is set when both do and they differ.</summary>
    public static DecimalMark Evidence(ReadOnlySpan<char> text, out bool either)
    {
        var (point, comma) = (
            TryParse(text, DecimalMark.Point, out var asPoint, out _),
            TryParse(text, DecimalMark.Comma, out var asComma, out _)
        );
        either = point && comma && !asPoint.Equals(asComma);
        return point == comma ? DecimalMark.Unknown
            : point ? DecimalMark.Point
            : DecimalMark.Comma;
    }

    /// <summary>Up to 15 digits and a power of ten are both exact as doubles, so one division rounds as the general parser does.</summary>
    private static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        var (digits, scale) = (0L, 0L);
        if (text.Length > 15 || text is [] or ['.'])
        {
            return false;
        }

        foreach (var c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                (digits, scale) = ((10 * digits) + (c - '0'), 10 * scale);
            }
            else if (c != '.' || scale++ != 0)
            {
                return false;
            }
        }

        value = (double)digits / Math.Max(scale, 1);
        return true;
    }

    private static ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> text, out NumberUnit? unit)
    {
        var length =
            text.EndsWith('%') ? 1
            : text.EndsWith("bp", StringComparison.OrdinalIgnoreCase) ? 2
            : text.EndsWith("bps", StringComparison.OrdinalIgnoreCase) ? 3
            : 0;
        unit = length switch
        {
            0 => null,
            1 => NumberUnit.Percent,
            _ => NumberUnit.Bp,
        };
        return text[..^length].TrimEnd();
    }
}
