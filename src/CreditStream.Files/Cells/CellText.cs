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

    private static readonly string[] Gaps =
    [
        "N/A",
        "NA",
        "N.A.",
        "NULL",
        "None",
        "ND",
        "NC",
        "NaT",
        "n.d.",
        "#VALUE!",
        "..",
        "-",
        "--",
        ".",
        EnDash,
        EmDash,
    ];

    private static readonly HashSet<string> Currencies =
    [
        .. "USD EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK ISK PLN CZK HUF RON TRY RUB ZAR ILS AED SAR".Split(' '),
        .. "CNY CNH HKD SGD KRW TWD INR IDR MYR THB PHP BRL MXN CLP COP PEN ARS".Split(' '),
    ];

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
            "zero" or "zerocoupon" or "atmaturity" => 0,
            "annual" or "annually" or "yearly" or "a" => 1,
            "semiannual" or "semiannually" or "semi" or "halfyearly" or "sa" or "s" => 2,
            "quarterly" or "q" => 4,
            "monthly" or "m" => 12,
            _ => null,
        };

    /// <summary>What a cell such as Y, No or TRUE says, or null for any other text.</summary>
    public static bool? ParseYesOrNo(string text) =>
        Synonyms.Squash(text) switch
        {
            "y" or "yes" or "true" or "t" or "1" or "x" => true,
            "n" or "no" or "false" or "f" or "0" => false,
            _ => null,
        };

    /// <summary>Whether a cell is a number in any spelling that a quote may have.</summary>
    public static bool IsNumber(string text) =>
        NumberText.TryParse(text, DecimalMark.Point, out _, out _)
        || NumberText.TryParse(text, DecimalMark.Comma, out _, out _)
        || FractionText.ParseThirtySeconds(text) is not null;

    /// <summary>Whether a word is the code of a currency that has a bond or CDS market.</summary>
    public static bool IsCurrency(string word) => Currencies.Contains(word);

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
