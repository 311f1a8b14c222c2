using CreditStream.Files.Cells;
using CreditStream.Files.Columns;
using CreditStream.Files.Tables;

namespace CreditStream.Files.Imports;

/// <summary>A publisher's file that is being imported, read row by row as text, times and numbers.</summary>
/// <remarks>A bad cell does not throw. It sets <see cref="Problem"/>, and the row is rejected.</remarks>
internal sealed class Download : IDisposable
{
    /// <summary>Stands in for a date that cannot be read, in a row that will be rejected.</summary>
    private static readonly ParsedDate PlaceholderDate = new(DateOnly.FromDateTime(DateTime.UnixEpoch));

    private readonly Table _table;
    private readonly ReadOptions _options;
    private readonly DateOrder _dateOrder;
    private readonly HeaderNames _headerNames;

    /// <param name="path">The file.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Where assumptions are noted.</param>
    /// <param name="expected">What the file should be, for the error.</param>
    /// <param name="isHeader">Tells the header from a row's cells as written.</param>
    /// <param name="usualDateOrder">The publisher's own date order, which the user's answer overrules.</param>
    public Download(
        string path,
        ReadOptions options,
        Notes notes,
        string expected,
        Func<string[], bool> isHeader,
        DateOrder usualDateOrder = DateOrder.Unknown
    )
    {
        var source = TableSource.Best(path, options, notes, cells => isHeader(cells) ? 1 : 0);
        if (!isHeader(source.Header))
        {
            throw new BadFileException($"{source.Name} starts with {source.ShownHeader}; expected {expected}");
        }

        Name = source.Name;
        Header = source.Header;
        _headerNames = new HeaderNames(source.Header);
        _options = options;
        _dateOrder = options.DateOrder == DateOrder.Unknown ? usualDateOrder : options.DateOrder;
        _table = source.OpenRows();
    }

    public string Name { get; }

    public string[] Header { get; }

    /// <summary>The first thing found wrong with the current row.</summary>
    public Problem? Problem { get; private set; }

    private Origin Origin => new(Name, _table.Line, Partition: null, _table.Original);

    /// <summary>Moves to the next row. False at the end of the file.</summary>
    public bool Next()
    {
        var hasRow = _table.Next();
        Problem = hasRow ? _table.Problem : null;
        return hasRow;
    }

    /// <summary>The place of the column with this name, or null.</summary>
    public int? FindColumn(string name) => _headerNames.Find(name);

    /// <summary>Empty for a column that the file or the row lacks.</summary>
    public string Text(int? column) => column is { } index && index < _table.CellCount ? _table[index].ToString() : "";

    /// <summary>Null for a gap, and for a cell that is no number.</summary>
    /// <param name="column">The cell's place.</param>
    /// <param name="usualUnit">The publisher's unit, for a cell that names none.</param>
    /// <param name="wantedUnit">The unit of the result.</param>
    public double? Number(int? column, NumberUnit usualUnit, NumberUnit wantedUnit)
    {
        var text = Text(column);
        if (text == "" || CellText.IsGap(text))
        {
            return null;
        }

        if (NumberText.TryParse(text, _options.Decimal, out var value, out var unitInCell))
        {
            return WrittenUnits.Convert(value, unitInCell ?? usualUnit, wantedUnit);
        }

        SetProblem(column, text, "a number, or --decimal comma");
        return null;
    }

    /// <summary>The UTC time of the close on the cell's date.</summary>
    public DateTime CloseOn(int? dateColumn)
    {
        var parsed = ParseDate(dateColumn, Text(dateColumn));
        return parsed.Date.ToDateTime(_options.CloseTime, DateTimeKind.Utc);
    }

    /// <summary>The UTC time of a date and a time of day that are local to a zone.</summary>
    public DateTime Time(int? dateColumn, int? timeColumn, TimeZoneInfo zone)
    {
        var parsed = ParseDate(dateColumn, $"{Text(dateColumn)} {Text(timeColumn)}");
        return parsed.ToUtc(zone);
    }

    /// <summary>An event of the current row, or a rejection if the row or the event has a problem.</summary>
    public Input InputOf(in MarketEvent marketEvent)
    {
        var problem = Problem ?? Validation.Check(marketEvent);
        return problem is null ? new Input(marketEvent, Origin) : Reject(marketEvent.Kind, problem);
    }

    public Input Reject(EventKind kind, Problem problem) => Input.Rejected(kind, problem, Origin);

    public void Dispose() => _table.Dispose();

    private ParsedDate ParseDate(int? column, string text)
    {
        if (DateText.Parse(text, _dateOrder) is { } parsed)
        {
            return parsed;
        }

        SetProblem(column, text, "a date, or --date-order");
        return PlaceholderDate;
    }

    /// <summary>The file has the column: either it gave some text, or the header would have been refused.</summary>
    private void SetProblem(int? column, string text, string expected) =>
        Problem ??= Problem.Invalid(Header[column!.Value], text, expected);
}
