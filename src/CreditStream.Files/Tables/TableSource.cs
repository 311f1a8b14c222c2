namespace CreditStream.Files.Tables;

/// <summary>A sheet's table as it is written, under whichever row looks most like its header.</summary>
internal sealed class TableSource : RowSource
{
    private readonly int _headerRow;

    /// <param name="sheet">The sheet.</param>
    /// <param name="scoreHeader">How much a row looks like the header. The first of the best rows is taken.</param>
    public TableSource(Sheet sheet, Func<string[], int> scoreHeader)
        : base(sheet)
    {
        var scores = sheet.Top.Take(Sheet.MaxHeaderRow).Select(scoreHeader).ToList();
        Score = scores.DefaultIfEmpty(-1).Max();
        _headerRow = scores.IndexOf(Score);
    }

    /// <summary>The header's score, or -1 for an empty sheet.</summary>
    public int Score { get; }

    public override string[] Header => _headerRow < 0 ? [] : Sheet.Top[_headerRow];

    public override IReadOnlyList<string[]> Preamble => [.. Sheet.Top.Take(_headerRow)];

    /// <summary>The one table of a file that fits best. Any other sheet is noted as unused.</summary>
    public static TableSource Best(string path, ReadOptions options, Notes notes, Func<string[], int> scoreHeader)
    {
        var sheets = TableFile.Sheets(path, options, notes, scoreHeader);
        var best = sheets.Select(sheet => new TableSource(sheet, scoreHeader)).MaxBy(source => source.Score)!;
        foreach (var other in sheets.Where(sheet => sheet != best.Sheet && sheet.Top.Count > 0))
        {
            notes.Add($"{other.Name} was not read, as only one sheet of this file is.");
        }

        return best;
    }

    public override Table OpenRows() => Sheet.OpenAfter(_headerRow + 1);
}
