using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace CreditStream.Testing;

/// <summary>Reads CSV with a parser that the product does not use.</summary>
internal static class Csv
{
    public static List<Dictionary<string, string>> Read(string path) => Parse(File.ReadAllText(path));

    public static List<Dictionary<string, string>> Parse(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","], TrimWhiteSpace = false };
        var header = parser.ReadFields();
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    public static DateOnly Date(this Dictionary<string, string> row, string column) =>
        DateOnly.Parse(row[column].Split(' ', 'T')[0], CultureInfo.InvariantCulture);

    /// <summary>The last row for each value of the key columns, as text and in order of key.</summary>
    public static List<string> LastBy(this IEnumerable<Dictionary<string, string>> rows, params string[] key) =>
        [
            .. rows.GroupBy(row => string.Join('|', key.Select(column => row[column])))
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => string.Join(',', group.Last().Values)),
        ];

    /// <summary>
    /// Leaves out what alerts have learned. That depends a little on the order of quotes with one time, which a live
    /// worker cannot know while they are still being published.
    /// </summary>
    public static IEnumerable<Dictionary<string, string>> WithoutBaselines(
        this IEnumerable<Dictionary<string, string>> rows
    )
    {
        string[] endings = ["baseline_bp", "bond_rise_bp", "threshold_bp"];
        return rows.Select(row => row.Where(cell => !endings.Any(cell.Key.EndsWith)).ToDictionary());
    }
}
