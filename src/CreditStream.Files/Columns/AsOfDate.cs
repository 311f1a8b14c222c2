using System.Text.RegularExpressions;
using CreditStream.Files.Cells;

namespace CreditStream.Files.Columns;

/// <summary>Finds the date that stands above a table, as in "Fund Holdings as of, Apr 25, 2024".</summary>
internal static partial class AsOfDate
{
    /// <summary>The date's text, or null if there is none or several could be meant.</summary>
    public static string? Find(IReadOnlyList<string[]> preamble)
    {
        var dated = preamble
            .Select(cells =>
                (Text: string.Join(' ', cells), Date: cells.Select(DateIn).OfType<string>().FirstOrDefault())
            )
            .Where(row => row.Date is not null && !OtherMeaning().IsMatch(row.Text))
            .ToList();
        var labelled = dated.FindAll(row => Label().IsMatch(row.Text));
        var dates = (labelled.Count > 0 ? labelled : dated).Select(row => row.Date).Distinct().ToList();
        return dates is [var only] ? only : null;
    }

    /// <summary>The longest run of a cell's last words that is a date.</summary>
    private static string? DateIn(string cell)
    {
        if (cell.Length > CellText.MaxChars)
        {
            return null;
        }

        var words = cell.TrimEnd('.', ')').Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var endings = words.Select((_, start) => string.Join(' ', words[start..]));
        return endings.FirstOrDefault(ending => DateText.IsWrittenAsDate(ending));
    }

    [GeneratedRegex(@"\bas[ _-]?(of|at)\b|\b(valuation|pricing|trade|close|closing)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(
        "inception|launch|matur|issue|start|generated|printed|download|created|export",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherMeaning();
}
