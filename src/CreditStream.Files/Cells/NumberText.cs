using System.Globalization;

namespace CreditStream.Files.Cells;

/// <summary>Numbers as spreadsheets write them: either decimal mark, thousands separators, and a unit.</summary>
internal static class NumberText
{
    /// <summary>No real number is written this long, and a buffer of this size fits on the stack.</summary>
    private const int MaxLength = 64;

    /// <summary>A whole number of this many digits is exact as a double.</summary>
    private const int MaxExactDigits = 15;

    private const int DigitsInGroup = 3;
    private const char UnicodeMinus = '\u2212';

    /// <summary>Plain, no-break and thin spaces, and apostrophes. They separate thousands under either mark.</summary>
    private const string OtherThousandsSeparators = " \u00A0\u202F\u2009'\u2019";

    private const string CurrencySigns = "$€£¥";

    /// <param name="text">The cell.</param>
    /// <param name="mark">An unknown mark is taken to be a point.</param>
    /// <param name="value">The number as written, whatever its unit.</param>
    /// <param name="unit">The unit written after the digits, if any.</param>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out double value, out NumberUnit? unit)
    {
        if (mark != DecimalMark.Comma && (TryParseShort(text, out value) || TryParsePlain(text, out value)))
        {
            unit = null;
            return true;
        }

        var number = WithoutUnit(text.TrimStart(CurrencySigns), out unit);
        return TryParseGrouped(number, mark, out value);
    }

    /// <summary>The mark that a cell proves, by being a number under only that one.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="isAmbiguous">Whether both marks give a number, and the two differ.</param>
    public static DecimalMark ProvenMark(ReadOnlySpan<char> text, out bool isAmbiguous)
    {
        var fitsPoint = TryParse(text, DecimalMark.Point, out var withPoint, out _);
        var fitsComma = TryParse(text, DecimalMark.Comma, out var withComma, out _);
        isAmbiguous = fitsPoint && fitsComma && !withPoint.Equals(withComma);
        if (fitsPoint == fitsComma)
        {
            return DecimalMark.Unknown;
        }

        return fitsPoint ? DecimalMark.Point : DecimalMark.Comma;
    }

    /// <summary>A fast way to read the usual cell, which is a few digits with at most one point.</summary>
    /// <remarks>
    /// The digits and the power of ten are both exact as doubles, so one division rounds as the general parser does.
    /// </remarks>
    private static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length > MaxExactDigits || text is [] or ['.'])
        {
            return false;
        }

        long digits = 0;

        // The divisor stays 0 until the point is met.
        long divisor = 0;
        foreach (var character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                digits = (10 * digits) + (character - '0');
                divisor *= 10;
            }
            else if (character == '.' && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                return false;
            }
        }

        value = (double)digits / Math.Max(divisor, 1);
        return true;
    }

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>Copies the number without its thousands separators and with a decimal point, and reads that.</summary>
    private static bool TryParseGrouped(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        value = 0;
        if (text.Length > MaxLength || !HasSoundGroups(text, mark))
        {
            return false;
        }

        Span<char> plain = stackalloc char[MaxLength];
        var length = 0;
        foreach (var character in text)
        {
            if (!SeparatesThousands(character, mark))
            {
                plain[length] = PlainCharacter(character, mark);
                length++;
            }
        }

        return TryParsePlain(plain[..length], out value);
    }

    /// <summary>Whether any thousands separators stand where they should.</summary>
    /// <remarks>Every group after the first has three digits, which keeps 4,25 from being read as 425.</remarks>
    private static bool HasSoundGroups(ReadOnlySpan<char> text, DecimalMark mark)
    {
        var isInWholePart = true;
        var hasGroups = false;
        var digits = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var character = text[i];
            if (char.IsAsciiDigit(character))
            {
                digits++;
                continue;
            }

            if (isInWholePart && hasGroups && digits != DigitsInGroup)
            {
                return false;
            }

            if (SeparatesThousands(character, mark))
            {
                // Nobody writes 125 as 0,125.
                var followsLoneZero = WithoutSigns(text[..i]) is "0";
                if (!isInWholePart || digits is 0 or > DigitsInGroup || followsLoneZero)
                {
                    return false;
                }

                hasGroups = true;
            }
            else if (character == CharacterOf(mark) || character is 'e' or 'E')
            {
                isInWholePart = false;
            }

            digits = 0;
        }

        return !isInWholePart || !hasGroups || digits == DigitsInGroup;
    }

    private static ReadOnlySpan<char> WithoutSigns(ReadOnlySpan<char> text) => text.TrimStart(['+', '-', UnicodeMinus]);

    private static char CharacterOf(DecimalMark mark) => mark == DecimalMark.Comma ? ',' : '.';

    private static bool SeparatesThousands(char character, DecimalMark mark)
    {
        var otherMark = mark == DecimalMark.Comma ? '.' : ',';
        return character == otherMark || OtherThousandsSeparators.Contains(character, StringComparison.Ordinal);
    }

    private static char PlainCharacter(char character, DecimalMark mark)
    {
        if (character == CharacterOf(mark))
        {
            return '.';
        }

        return character == UnicodeMinus ? '-' : character;
    }

    private static ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> text, out NumberUnit? unit)
    {
        if (text.EndsWith('%'))
        {
            unit = NumberUnit.Percent;
            return text[..^1].TrimEnd();
        }

        ReadOnlySpan<string> basisPointSuffixes = ["bp", "bps"];
        foreach (var suffix in basisPointSuffixes)
        {
            if (text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            {
                unit = NumberUnit.Bp;
                return text[..^suffix.Length].TrimEnd();
            }
        }

        unit = null;
        return text.TrimEnd();
    }
}
