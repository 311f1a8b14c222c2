using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.Files.Wide;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Imports;

/// <summary>The file that an import writes anew, held in memory as one row for each time and instrument.</summary>
internal sealed class ImportTarget(string directory, EventFileKind kind)
{
    private readonly Dictionary<RowKey, MarketEvent> _rows = [];

    public string FilePath { get; } = Path.Combine(directory, kind.CsvName);

    public long Added { get; private set; }

    public long Replaced { get; private set; }

    public long Unchanged { get; private set; }

    /// <summary>Reads the file, if there is one. Anything that writing it anew would lose stops the import.</summary>
    public void LoadExistingRows(ReadOptions options, Notes notes, CancellationToken cancellation)
    {
        if (!Directory.Exists(directory) || FileSearch.Find(directory, kind.Name) is not { } path)
        {
            return;
        }

        var file = new MarketFile([path], kind, options with { ByKind = [] }, notes, cancellation);
        if (file.Tables.SelectMany(table => ColumnsNotKept(table.Map)).FirstOrDefault() is { } unused)
        {
            throw CannotRewrite(path, $"has the column {Problem.Show(unused)}, which importing would drop");
        }

        if (Path.GetFileName(path) != kind.CsvName)
        {
            throw CannotRewrite(path, "is not plain CSV");
        }

        foreach (var input in file.Tables.SelectMany(file.ReadRows))
        {
            if (input.Problem is { } problem)
            {
                throw new BadFileException(
                    $"{path} line {input.Origin.Position}: {problem.Detail}. Correct it before importing."
                );
            }

            _rows[KeyOf(input.Event)] = input.Event;
        }
    }

    /// <summary>A row with the time and instrument of an earlier one replaces it.</summary>
    public void Merge(in MarketEvent row)
    {
        var key = KeyOf(row);
        if (!_rows.TryGetValue(key, out var earlier))
        {
            Added++;
        }
        else if (HaveSameValues(earlier, row))
        {
            Unchanged++;
        }
        else
        {
            Replaced++;
        }

        _rows[key] = row;
    }

    public void Save()
    {
        var sortedKeys = _rows
            .Keys.OrderBy(key => key.Time)
            .ThenBy(key => key.Instrument, StringComparer.Ordinal)
            .ThenBy(key => key.Tenor.ApproximateYears);

        using var folder = new OutputFolder(directory);
        var writer = new MarketFolderWriter(folder).Including(kind.EventKind);
        foreach (var key in sortedKeys)
        {
            writer.Write(_rows[key]);
        }

        folder.Commit();
    }

    /// <summary>Writing anew would also drop the rows of other tiers and clauses, and a wide table's shape.</summary>
    private static IEnumerable<string> ColumnsNotKept(ColumnMap map)
    {
        var choosing = map.Columns.Where(column => column.Field.Name is "tier" or "clause");
        var series = map.Source is WideSource ? map.Source.Sheet.Top[0].TakeLast(1) : [];
        return [.. map.UnusedHeaders, .. choosing.Select(column => column.Header), .. series];
    }

    private static BadFileException CannotRewrite(string path, string reason) =>
        new($"{path} {reason}; expected a file that can be written anew. Import into another folder, or move it away.");

    /// <summary>A curve's row is a curve of one point.</summary>
    private static RowKey KeyOf(in MarketEvent row) =>
        row.Kind switch
        {
            EventKind.Curve => new(row.Time, row.Curve.Currency + row.Curve.Kind.Word(), row.Curve.Points[0].Tenor),
            EventKind.CdsQuote => new(row.Time, $"{row.CdsQuote.Issuer} {row.CdsQuote.Currency}", row.CdsQuote.Tenor),
            _ => new(row.Time, row.BondQuote.BondId, Tenor: default),
        };

    private static bool HaveSameValues(in MarketEvent earlier, in MarketEvent later) =>
        earlier.Kind switch
        {
            EventKind.Curve => earlier.Curve.Points.SequenceEqual(later.Curve.Points),
            EventKind.CdsQuote => earlier.CdsQuote == later.CdsQuote,
            _ => earlier.BondQuote == later.BondQuote,
        };

    private readonly record struct RowKey(DateTime Time, string Instrument, Tenor Tenor);
}
