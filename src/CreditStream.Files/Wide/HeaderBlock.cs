using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>The rows above a wide table's numbers, and what each column holds below them.</summary>
internal sealed class HeaderBlock
{
    /// <summary>A row that starts with one of these is about the download, and not about its columns.</summary>
    private static readonly string[] AboutDownload = ColumnKind.Names(
        "start, end, startdate, enddate, frequency, period, periodicity, source, publicationdate, multiplier, "
            + "unitmultiplier, lastupdate, decimals"
    );

    private readonly List<string[]> _data;

    private HeaderBlock(Sheet sheet, int rowCount)
    {
        RowCount = rowCount;
        _data = [.. sheet.Top.Skip(rowCount)];
        var above = sheet.Top.Take(rowCount).Where(cells => cells.Length > 0 && !IsDateAlone(cells)).ToList();
        Rows = above.FindAll(cells => !AboutDownload.Contains(Synonyms.Squash(cells[0])));
        Width = Rows.Select(cells => Array.FindLastIndex(cells, cell => cell != "") + 1).DefaultIfEmpty().Max();
    }

    /// <summary>How many of the sheet's rows come before the numbers.</summary>
    public int RowCount { get; }

    /// <summary>The rows that may describe the columns, from the top. There is at least one.</summary>
    public List<string[]> Rows { get; }

    public int Width { get; }

    /// <summary>Null when the sheet has no numbers under any text.</summary>
    /// <param name="plain">The sheet as an ordinary table, whose header counts if no row has a date.</param>
    public static HeaderBlock? Find(TableSource plain)
    {
        var top = plain.Sheet.Top;
        var firstDated = top.Index()
            .Skip(1)
            .Where(row => HasDateAndNumber(row.Item))
            .Select(row => row.Index)
            .FirstOrDefault();
        var block = new HeaderBlock(plain.Sheet, firstDated > 0 ? firstDated : plain.Preamble.Count + 1);
        return block.Rows.Count > 0 && block._data.Count > 0 ? block : null;
    }

    public static string CellOf(string[] row, int column) => column < row.Length ? row[column] : "";

    public bool HoldsDates(int column) => ShareOf(column, cell => IsDate(cell, column)) > 0.5;

    /// <summary>A column with nothing in its first rows counts, as many series start late.</summary>
    public bool HoldsNumbers(int column) => ShareOf(column, cell => !CellText.IsNumber(cell)) is not > 0.5;

    /// <summary>The numbers of some columns, for each of the first rows that has them all.</summary>
    public List<double[]> FirstNumbers(IReadOnlyList<int> columns)
    {
        var cells = _data.ConvertAll(row => columns.Select(column => CellOf(row, column)).ToArray());
        var mark = cells
            .SelectMany(row => row)
            .Select(cell => NumberText.ProvenMark(cell, out _))
            .FirstOrDefault(proven => proven != DecimalMark.Unknown, DecimalMark.Point);
        var rows = cells.Select(row =>
            Array.ConvertAll(row, cell => NumberText.TryParse(cell, mark, out var number, out _) ? number : double.NaN)
        );
        return [.. rows.Where(row => !row.Any(double.IsNaN))];
    }

    /// <summary>Only the first column's numbers are taken for a spreadsheet's dates.</summary>
    private static bool IsDate(string cell, int column) =>
        DateText.IsWrittenAsDate(cell)
        || (column == 0 && DateText.Parse(cell, DateOrder.Unknown) is { IsSerial: true });

    private static bool HasDateAndNumber(string[] cells)
    {
        var firstDate = cells
            .Index()
            .Where(cell => IsDate(cell.Item, cell.Index))
            .Select(cell => cell.Index)
            .DefaultIfEmpty(-1)
            .First();
        return firstDate >= 0
            && cells
                .Skip(firstDate + 1)
                .Any(cell => !IsDate(cell, 1) && (CellText.IsNumber(cell) || CellText.IsGap(cell)));
    }

    private static bool IsDateAlone(string[] cells) =>
        DateText.IsWrittenAsDate(cells[0]) && cells.Skip(1).All(cell => cell == "");

    /// <summary>The share of a column's first values that pass a test, or NaN if it has none.</summary>
    private double ShareOf(int column, Func<string, bool> test)
    {
        var values = _data
            .Select(row => CellOf(row, column))
            .Where(cell => cell != "" && !CellText.IsGap(cell))
            .ToList();
        return (double)values.Count(test) / values.Count;
    }
}
