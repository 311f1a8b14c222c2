using CreditStream.Files.Columns;
using CreditStream.Files.Tables;

namespace CreditStream.Files.Inputs;

/// <summary>The reader of every kind of input file. It looks a file over once, and can then read its rows.</summary>
/// <typeparam name="T">What a row becomes.</typeparam>
internal sealed class InputFile<T>
{
    private readonly FileKind<T> _kind;
    private readonly TableSource _source;
    private readonly Notes _notes;

    /// <summary>Null when the file is empty.</summary>
    private readonly ColumnMap? _map;

    /// <summary>Finds the header, works out how cells are spelled, checks their units, and counts the rows.</summary>
    /// <exception cref="BadFileException">The file cannot be read without guessing.</exception>
    public InputFile(string path, FileKind<T> kind, ReadOptions options, Notes notes, CancellationToken cancellation)
    {
        _kind = kind;
        _notes = notes;
        _source = new TableSource(path, options, notes, cells => ColumnMap.CountKnownColumns(kind, cells));
        if (_source.Header.Length == 0)
        {
            notes.Add($"{_source.Name} is empty.");
            return;
        }

        _map = new ColumnMap(_source, kind, options, notes);
        var sample = new RowSample(_source, _map, cancellation);
        new SpellingSurvey(_source, kind, _map, options, notes).Run(sample);
        new UnitCheck(_map, options).Run(sample);
        ScanTimes(_map, cancellation);
    }

    public long RowCount { get; private set; }

    /// <summary>The latest time in any row.</summary>
    public DateTime LastTime { get; private set; }

    /// <summary>Whether the rows come in order of time, so that they can be used without being sorted.</summary>
    public bool IsInTimeOrder { get; private set; } = true;

    /// <summary>The headers of the columns that hold no field.</summary>
    public IReadOnlyList<string> UnusedColumns => _map?.UnusedHeaders ?? [];

    /// <summary>Starts a pass over the rows, in the file's own order. Null when the file is empty.</summary>
    public InputRowReader<T>? OpenRows() => _map is null ? null : new InputRowReader<T>(_source, _kind, _map, _notes);

    private void ScanTimes(ColumnMap map, CancellationToken cancellation)
    {
        using var table = _source.OpenRows();
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            RowCount++;
            if (!map.TryReadTime(table, out var time))
            {
                continue;
            }

            if (time >= LastTime)
            {
                LastTime = time;
            }
            else
            {
                IsInTimeOrder = false;
            }
        }
    }
}
