using CreditStream.Files.Inputs;

namespace CreditStream.Files.Markets;

/// <summary>A file of the engine's events, as inputs.</summary>
internal sealed class MarketFile(
    string path,
    EventFileKind kind,
    ReadOptions options,
    Notes notes,
    CancellationToken cancellation
)
{
    private readonly InputFile<MarketEvent> _file = new(path, kind, options, notes, cancellation);

    public EventFileKind Kind { get; } = kind;

    /// <inheritdoc cref="InputFile{T}.RowCount"/>
    public long RowCount => _file.RowCount;

    /// <inheritdoc cref="InputFile{T}.LastTime"/>
    public DateTime LastTime => _file.LastTime;

    /// <inheritdoc cref="InputFile{T}.UnusedColumns"/>
    public IReadOnlyList<string> UnusedColumns => _file.UnusedColumns;

    /// <summary>The engine's inputs in order of time. Equal times keep the file's order.</summary>
    /// <remarks>A file that is already in order is streamed. Any other is sorted in memory.</remarks>
    public IEnumerable<Input> Read()
    {
        var rows = _file.IsInTimeOrder ? ReadRows() : ReadRows().OrderBy(input => input.Time);
        return Kind.Assemble(rows);
    }

    /// <summary>One input for each row, in the file's own order. A curve's row is a curve of one point.</summary>
    public IEnumerable<Input> ReadRows()
    {
        using var rows = _file.OpenRows();
        if (rows is null)
        {
            yield break;
        }

        while (rows.Next())
        {
            var problem = rows.Read(out var marketEvent);
            yield return problem is null
                ? new Input(marketEvent, rows.Origin)
                : Input.Rejected(Kind.EventKind, problem, rows.Origin);
        }
    }
}
