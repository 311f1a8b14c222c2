using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Rules;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>Looks for different things that would be read as one instrument, and so replace each other.</summary>
/// <remarks>
/// It reads the start of each table, and only where a second table or an unused column makes that likely.
/// </remarks>
internal sealed class OverwriteCheck(FileKind kind, Notes notes)
{
    private const int RowsOfEachTable = 50_000;
    private const int MaxRowsKept = 500_000;

    /// <summary>A column that sorts rows into kinds has few values. One that gives a trade's size has many.</summary>
    private const int MaxKinds = 12;

    private readonly Field[] _quoteFields = Array.FindAll(kind.Fields, field => kind.ColumnOf(field).HoldsQuote);
    private readonly Dictionary<string, SeenRow> _seen = [];
    private readonly HashSet<ColumnSample> _noted = [];

    /// <exception cref="BadFileException">Two tables disagree on most of what they both quote.</exception>
    public void Run(IReadOnlyList<InputTable> tables, CancellationToken cancellation)
    {
        foreach (var table in _quoteFields.Length > 0 ? tables : [])
        {
            var sorting = table
                .Map.Unused.Where(column =>
                    column.Values.Count is > 1 and <= MaxKinds && !column.Values.All(CellText.IsNumber)
                )
                .ToList();
            var overlapsAnother = tables.Any(other =>
                other != table && other.FirstTime <= table.LastTime && table.FirstTime <= other.LastTime
            );
            if (sorting.Count > 0 || overlapsAnother)
            {
                Check(table, sorting, cancellation);
            }
        }
    }

    private static bool Disagree(Cell[] first, Cell[] second) =>
        first
            .Zip(second)
            .Any(pair => pair.First.HasValue && pair.Second.HasValue && pair.First.Integer != pair.Second.Integer);

    private void Check(InputTable table, List<ColumnSample> sorting, CancellationToken cancellation)
    {
        var name = table.Map.Source.Name;
        var agreements = 0;
        List<SeenRow> contradicted = [];
        foreach (var (row, cells) in table.GoodRows(cancellation).Take(RowsOfEachTable))
        {
            var seen = new SeenRow(
                table,
                cells.Line,
                Array.ConvertAll(_quoteFields, field => row.CellOf(field, kind)),
                [.. sorting.Select(column => cells[column.Index].ToString())]
            );
            var identity = row.Identity(kind);
            if (!_seen.TryGetValue(identity, out var earlier))
            {
                Keep(identity, seen);
            }
            else if (!Disagree(earlier.Quote, seen.Quote))
            {
                agreements++;
            }
            else if (earlier.Table != table)
            {
                contradicted.Add(earlier);
            }
            else
            {
                NoteDifference(name, earlier, seen, sorting);
            }
        }

        if (contradicted is [var first, ..])
        {
            var message =
                $"{name} and {first.Table.Map.Source.Name} give different quotes for one time and instrument, "
                + $"as at line {first.Line} of the second.";
            if (contradicted.Count > agreements && 2 * contradicted.Count > Math.Min(table.RowCount, RowsOfEachTable))
            {
                throw new BadFileException(
                    $"{message} Expected them to quote different things. "
                        + $"Choose with --sheet {kind.Name}=NAME or --file {kind.Name}=NAME."
                );
            }

            notes.Add($"{message} The later file or sheet stands.");
        }
    }

    private void Keep(string identity, SeenRow row)
    {
        if (_seen.Count < MaxRowsKept)
        {
            _seen[identity] = row;
        }
    }

    /// <summary>Each column is named once.</summary>
    private void NoteDifference(string name, SeenRow earlier, SeenRow later, List<ColumnSample> sorting)
    {
        foreach (var (place, column) in sorting.Index())
        {
            if (earlier.Kinds[place] != later.Kinds[place] && _noted.Add(column))
            {
                var option = Listing.Argument($"{kind.Name}.{column.Header}={earlier.Kinds[place]}");
                notes.Add(
                    $"{name}: line {later.Line} replaces line {earlier.Line}, "
                        + $"although they differ in the unused column {Problem.Show(column.Header)}. "
                        + $"If they quote different things, choose with --only {option}."
                );
            }
        }
    }

    /// <param name="Table">Its table.</param>
    /// <param name="Line">Its line there.</param>
    /// <param name="Quote">Its numbers.</param>
    /// <param name="Kinds">Its cells in the unused columns that may sort rows into kinds.</param>
    private sealed record SeenRow(InputTable Table, long Line, Cell[] Quote, string[] Kinds);
}
