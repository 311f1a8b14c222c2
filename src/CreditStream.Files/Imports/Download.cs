namespace CreditStream.Files;

/// <summary>One vendor file being imported: its rows by column name, and its cells as times and numbers.</summary>
internal sealed class Download : IDisposable
{
    private readonly Table _table;
    private readonly string[] _names;
    private readonly ReadOptions _options;
    private readonly DateOrder _order;

    /// <param name="path">The file.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Where assumptions are noted.</param>
    /// <param name="expected">What the file should be, for the error.</param>
    /// <param name="isHeader">Given a row's cells as written.</param>
    /// <param name="order">The vendor's own date order.</param>
    public Download(
        string path,
        ReadOptions options,
        Notes notes,
        string expected,
        Func<string[], bool> isHeader,
        DateOrder order = DateOrder.Unknown
    )
    {
        var source = new TableSource(path, options, notes, cells => isHeader(cells) ? 1 : 0);
        if (!isHeader(source.Header))
        {
            throw new BadFileException($"{source.Name} starts with {source.ShownHeader}; expected {expected}");
        }

        (Name, Header, _names, _options) = (
            source.Name,
            source.Header,
            Array.ConvertAll(source.Header, Synonyms.Squash),
            options
        );
        _order = options.DateOrder != default ? options.DateOrder : order;
        _table = source.OpenRows();
    }

    public string Name { get; }

    public string[] Header { get; }

    /// <summary>The first thing wrong with the current row.</summary>
    public Problem? Problem { get; private set; }

    public static bool Has(string[] header, params string[] names) =>
        names.All(name => header.Any(cell => Synonyms.Squash(cell) == name));

    public bool Next()
    {
        var found = _table.Next();
        Problem = found ? _table.Problem : null;
        return found;
    }

    public int Column(string squashedName) => Array.IndexOf(_names, squashedName);

    /// <summary>Empty for a column that the file or the row lacks.</summary>
    public string Text(int column) => column >= 0 && column < _table.Count ? _table[column].ToString() : "";

    public string Text(string squashedName) => Text(Column(squashedName));

    /// <summary>Null for a gap.</summary>
    public double? Number(int column, NumberUnit written, NumberUnit wanted)
    {
        if (Text(column) is var text && (text == "" || CellText.IsGap(text)))
        {
            return null;
        }

        if (NumberText.TryParse(text, _options.Decimal, out var value, out var unit))
        {
            return Measure.Convert(value, unit ?? written, wanted);
        }

        Problem ??= Problem.Invalid(Header[column], text, "a number, or --decimal comma");
        return null;
    }

    public DateTime Close(int column) =>
        StampOf(column, Text(column)).Date.ToDateTime(_options.CloseTime, DateTimeKind.Utc);

    public DateTime Time(int dateColumn, int timeColumn, TimeZoneInfo zone)
    {
        var stamp = StampOf(dateColumn, $"{Text(dateColumn)} {Text(timeColumn)}");
        var local = stamp.Date.ToDateTime(TimeOnly.FromTimeSpan(stamp.TimeOfDay ?? default));
        return DateTime.SpecifyKind(local - (stamp.Offset ?? zone.GetUtcOffset(local)), DateTimeKind.Utc);
    }

    /// <summary>An event of the current row, or the row's problem in its place.</summary>
    public Input InputOf(in MarketEvent e)
    {
        var origin = new Origin(Name, _table.Line, null, _table.Original);
        return (Problem ?? Validation.Check(e)) is { } problem
            ? Input.Rejected(e.Kind, problem, origin)
            : new Input(e, origin);
    }

    public void Dispose() => _table.Dispose();

    private Stamp StampOf(int column, string text)
    {
        var stamp = DateText.Parse(text, _order);
        Problem ??= stamp is null ? Problem.Invalid(Header[column], text, "a date, or --date-order") : null;
        return stamp ?? new Stamp(DateOnly.FromDateTime(DateTime.UnixEpoch));
    }
}
