namespace CreditStream.Files;

/// <summary>One of a market folder's files, as inputs in order of time.</summary>
internal sealed class MarketFile
{
    private readonly string _path;
    private readonly bool _isOrdered = true;

    /// <summary>Reads the file once, to check its header, count its rows and learn whether it can be streamed.</summary>
    public MarketFile(string path, EventKind kind, CancellationToken cancellation)
    {
        (_path, Kind, Name) = (path, kind, Path.GetFileName(path));
        using var table = Open();
        if (!table.Next())
        {
            return;
        }

        var columns = new ColumnMap(Name, kind, table.Cells());
        var latest = DateTime.MinValue;
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            Rows++;
            if (columns.TryReadTime(table, out var time))
            {
                _isOrdered &= time >= latest;
                latest = time;
            }
        }
    }

    public string Name { get; }

    public EventKind Kind { get; }

    public long Rows { get; }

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

    /// <summary>A bond's first terms hold from the beginning, whatever time they carry; only corrections wait for theirs.</summary>
    private static IEnumerable<Input> BackdateFirstTerms(IEnumerable<Input> inputs)
    {
        HashSet<string> seen = [];
        return inputs
            .Select(input => input.Problem is null && Validation.Check(input.Event) is null && seen.Add(input.Event.BondId)
                ? new Input(MarketEvent.From(input.Event.Bond!), input.Origin)
                : input)
            .OrderBy(input => input.Time);
    }

    private CsvTable Open() => new(new StreamReader(_path), ',');

    private IEnumerable<Input> ReadRows()
    {
        using var table = Open();
        if (!table.Next())
        {
            yield break;
        }

        var columns = new ColumnMap(Name, Kind, table.Cells());
        while (table.Next())
        {
            var origin = new Origin(Name, table.Line, null, table.Original);
            yield return columns.Read(table, out var e) is { } problem ? new Input(Kind, problem, origin) : new Input(e, origin);
        }
    }
}
