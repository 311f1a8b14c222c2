using CreditStream.Files.Inputs;

namespace CreditStream.Files.Markets;

/// <summary>A folder's files of one kind of the engine's events, as inputs.</summary>
internal sealed class MarketFile(
    IEnumerable<string> paths,
    EventFileKind kind,
    ReadOptions options,
    Notes notes,
    CancellationToken cancellation
)
{
    private readonly InputFile _file = new(paths, kind, options, notes, cancellation);

    public EventFileKind Kind { get; } = kind;

    public IReadOnlyList<InputTable> Tables => _file.Tables;

    /// <summary>
    /// The engine's inputs in order of time. Equal times keep the order of the tables and their rows.
    /// </summary>
    public IEnumerable<Input> Read() => Kind.Assemble(Tables is [var only] ? ReadInTimeOrder(only) : MergeTables());

    /// <summary>One input for each row, in the table's own order. A curve's row is a curve of one point.</summary>
    public IEnumerable<Input> ReadRows(InputTable table)
    {
        using var rows = _file.OpenRows(table, Kind);
        while (rows.Next())
        {
            var problem = rows.Read(out var marketEvent);
            yield return problem is null
                ? new Input(marketEvent, rows.Origin)
                : Input.Rejected(Kind.EventKind, problem, rows.Origin);
        }
    }

    /// <summary>A table that is already in order is streamed. Any other is sorted in memory.</summary>
    private IEnumerable<Input> ReadInTimeOrder(InputTable table) =>
        table.IsInTimeOrder ? ReadRows(table) : ReadRows(table).OrderBy(input => input.Time);

    /// <summary>
    /// A table is opened only when its first time comes, so a file for each day costs no more than one.
    /// </summary>
    private IEnumerable<Input> MergeTables()
    {
        var readers = new IEnumerator<Input>?[Tables.Count];
        var queue = new PriorityQueue<int, (DateTime Time, int Table)>(
            Tables.Select((table, index) => (index, (table.FirstTime ?? default, index)))
        );
        try
        {
            while (queue.TryDequeue(out var index, out _))
            {
                if (readers[index] is { } started)
                {
                    yield return started.Current;
                }

                var reader = readers[index] ??= ReadInTimeOrder(Tables[index]).GetEnumerator();
                if (reader.MoveNext())
                {
                    queue.Enqueue(index, (reader.Current.Time, index));
                }
            }
        }
        finally
        {
            Array.ForEach(readers, reader => reader?.Dispose());
        }
    }
}
