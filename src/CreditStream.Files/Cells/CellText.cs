using CreditStream.Formats.Encodings;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Cells;

/// <summary>Cells that hold words: markers of a gap, names, and coupon frequencies.</summary>
internal static class CellText
{
    public const int MaxChars = 1024;

    /// <summary>A spreadsheet's marker for a missing value. Vendors add words to it, as in "#N/A N/A".</summary>
    private const string SpreadsheetGap = "#N/A";

    private const string EnDash = "\u2013";
    private const string EmDash = "\u2014";

    private static readonly string[] Gaps = ["N/A", "NA", "N.A.", "NULL", "None", "ND", "-", "--", ".", EnDash, EmDash];

    /// <summary>Whether a cell says that there is no value.</summary>
    /// <remarks>Among names only a spreadsheet's own marker does, since NA is a ticker.</remarks>
    public static bool IsGap(ReadOnlySpan<char> text, bool isName = false)
    {
        // Most cells end in a digit, and no marker does.
        if (text.IsEmpty || char.IsAsciiDigit(text[^1]))
        {
            return false;
        }

        if (text.StartsWith(SpreadsheetGap, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        return !isName && IsListedGap(text);
    }

    /// <summary>The text, without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    public static string Unescape(ReadOnlySpan<char> text)
    {
        if (text.StartsWith('\'') && CsvRowWriter.LooksLikeFormula(text[1..]))
        {
            return text[1..].ToString();
        }

        return text.ToString();
    }

    /// <summary>The payments a year that a word such as "Semi-Annual" stands for, or null.</summary>
    public static int? ParseFrequency(ReadOnlySpan<char> text) =>
        Synonyms.Squash(text.ToString()) switch
        {
            "annual" or "annually" or "yearly" or "a" => 1,
            "semiannual" or "semiannually" or "semi" or "halfyearly" or "sa" or "s" => 2,
            "quarterly" or "q" => 4,
            "monthly" or "m" => 12,
            _ => null,
        };

    private static bool IsListedGap(ReadOnlySpan<char> text)
    {
        foreach (var gap in Gaps)
        {
            if (text.Equals(gap, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
