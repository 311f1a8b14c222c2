namespace CreditStream.Files;

/// <summary>One of a market folder's files, as inputs in order of time.</summary>
internal sealed class MarketFile
{
    private readonly TableSource _source;
    private readonly ColumnMap? _columns;
    private readonly Notes _notes;
    private readonly bool _isOrdered = true;

    /// <summary>Looks the file over: its header, how its cells are spelled, how many rows it has and whether it can be streamed.</summary>
    public MarketFile(string path, EventKind kind, ReadOptions options, Notes notes, CancellationToken cancellation)
    {
        (_source, _notes, Kind) = (
            new TableSource(path, options, notes, cells => ColumnMap.Score(kind, cells)),
            notes,
            kind
        );
        if (_source.Header.Length == 0)
        {
            notes.Add($"{Name} is empty.");
            return;
        }

        _columns = new ColumnMap(_source, kind, options, notes);
        new ColumnSurvey(_columns, _source, options, notes, cancellation).Run();
        using var table = _source.OpenRows();
        for (; table.Next(); Rows++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_columns.TryReadTime(table, out var time))
            {
                (_isOrdered, LastTime) = time >= LastTime ? (_isOrdered, time) : (false, LastTime);
            }
        }
    }

    public string Name => _source.Name;

    public IReadOnlyList<string> UnusedColumns =>
        [
            .. _source.Header.Where(
                (name, index) => name != "" && _columns?.Columns.All(column => column.Index != index) == true
            ),
        ];

    public EventKind Kind { get; }

    public long Rows { get; }

    /// <summary>The latest time in any row.</summary>
    public DateTime LastTime { get; }

    /// <summary>An ordered file of quotes or curves is streamed; any other is sorted in memory. Equal times keep the file's order.</summary>
    public IEnumerable<Input> Read()
    {
        var inputs = _isOrdered && Kind != EventKind.Bond ? ReadRows() : ReadRows().OrderBy(input => input.Time);
        return Kind switch
        {
            EventKind.Curve => CurveAssembly.Join(inputs),
            EventKind.Bond => BackdateFirstTerms(inputs),
            _ => inputs,
        };
    }

    /// <summary>In the file's own order, a curve being one point.</summary>
    public IEnumerable<Input> ReadRows()
    {
        using var table = _source.OpenRows();
        while (_columns is not null && table.Next())
        {
            if (!_columns.SkipsGap(table))
            {
                var origin = new Origin(Name, table.Line, null, table.Original);
                yield return _columns.Read(table, out var e) is { } problem
                    ? Input.Rejected(Kind, problem, origin)
                    : new Input(e, origin);
            }
        }

        if (_columns?.GapRows > 0)
        {
            _notes.Add(
                $"{Name}: passed over {_columns.GapRows:N0} of its rows, which mark a gap such as #N/A in place of a quote."
            );
        }
    }

    /// <summary>A bond's first terms hold from the beginning, whatever time they carry; only corrections wait for theirs.</summary>
    private static IEnumerable<Input> BackdateFirstTerms(IEnumerable<Input> inputs)
    {
        HashSet<string> seen = [];
        return inputs
            .Select(input =>
                input.Problem is null && Validation.Check(input.Event) is null && seen.Add(input.Event.BondId)
                    ? new Input(MarketEvent.From(input.Event.Bond!), input.Origin)
                    : input
            )
            .OrderBy(input => input.Time);
    }
}
