namespace CreditStream.Files.Tables;

/// <summary>One way to see a file as rows of cells: a sheet of a workbook, or text split at one separator.</summary>
internal sealed class Sheet
{
    /// <summary>
    /// This bounds the search for the header, so that a wrong file is refused without being read through.
    /// </summary>
    public const int MaxHeaderRow = 50;

    /// <summary>So many rows more are kept, to show what stands under the last possible header.</summary>
    private const int RowsBelowHeader = 10;

    private readonly Func<Table> _open;

    /// <param name="fileName">The file's name, without its folder.</param>
    /// <param name="open">Starts a pass from the first row.</param>
    public Sheet(string fileName, Func<Table> open)
    {
        FileName = fileName;
        _open = open;
        List<string[]> top = [];
        using var table = open();
        while (top.Count < MaxHeaderRow + RowsBelowHeader && table.Next())
        {
            // A file whose very first row is too long is no table, and is not worth reading again.
            if (top.Count == 0 && table.Problem is { Reason: RejectionReason.LimitExceeded } problem)
            {
                throw new BadFileException($"{fileName} line {table.Line}: {problem.Detail}");
            }

            top.Add(table.Problem is null ? table.Cells() : []);
        }

        Top = top;
    }

    public string FileName { get; }

    /// <summary>The sheet's name in its workbook. Null for text.</summary>
    public string? Title { get; init; }

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; init; }

    public bool IsOneOfSeveral { get; init; }

    /// <summary>Names the file, and the sheet if there are several.</summary>
    public string Name => IsOneOfSeveral ? $"{FileName}, sheet {Problem.Show(Title)}" : FileName;

    /// <summary>The first rows that are not empty. One that cannot be split has no cells.</summary>
    public IReadOnlyList<string[]> Top { get; }

    /// <summary>A row for messages, with the file's own separator if that can be seen.</summary>
    public string Show(string[] cells) => Listing.Row(cells, Separator is null or '\t' ? ',' : Separator.Value);

    /// <summary>Starts a new pass that leaves out so many of the <see cref="Top"/> rows.</summary>
    public Table OpenAfter(int rows)
    {
        var table = _open();
        for (var skipped = 0; skipped < rows; skipped++)
        {
            table.Next();
        }

        return table;
    }
}
