namespace CreditStream.Files;

internal static class CellText
{
    public const int MaxChars = 1024;

    private static readonly string[] Gaps =
    [
        "N/A",
        "NA",
        "N.A.",
        "NULL",
        "None",
        "ND",
        "-",
        "--",
        ".",
        "\u2013",
        "\u2014",
    ];

    /// <summary>Whether a cell says that there is no value. Among names only a spreadsheet's own marker does, since NA is a ticker.</summary>
    public static bool IsGap(ReadOnlySpan<char> text, bool isName = false)
    {
        if (text.IsEmpty || char.IsAsciiDigit(text[^1]))
        {
            return false;
        }

        foreach (var gap in isName ? [] : Gaps)
        {
            if (text.Equals(gap, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return text.StartsWith("#N/A", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Takes off the apostrophe that keeps a name from being run as a formula.</summary>
    public static string Name(ReadOnlySpan<char> text) =>
        (text is ['\'', .. var rest] && CsvRowWriter.LooksLikeFormula(rest) ? rest : text).ToString();

    public static int? Frequency(ReadOnlySpan<char> text) =>
        Synonyms.Squash(text.ToString()) switch
        {
            "annual" or "annually" or "yearly" or "a" => 1,
            "semiannual" or "semiannually" or "semi" or "halfyearly" or "sa" or "s" => 2,
            "quarterly" or "q" => 4,
            "monthly" or "m" => 12,
            _ => null,
        };
}
