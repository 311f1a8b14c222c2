namespace CreditStream.Files;

/// <summary>Which column of a file holds each field, and how a line becomes an event. A curve's line is a curve of one point.</summary>
internal sealed class ColumnMap
{
    private readonly EventKind _kind;
    private readonly Row _row;
    private readonly Field? _points;
    private readonly Column[] _columns;
    private readonly int _width;
    private readonly int _timeColumn;

    public ColumnMap(string file, EventKind kind, string[] header)
    {
        (_kind, _row, _width) = (kind, new Row(Layouts.For(kind)), header.Length);
        _points = _row.Layout.Find("points");
        var fields = _row.Layout.Fields.Where(field => field != _points).Concat(_points?.Item!.Fields ?? []).ToList();
        _columns = [.. fields.Where(field => header.Contains(field.Name)).Select(field => new Column(Array.IndexOf(header, field.Name), field, !_row.Layout.Fields.Contains(field)))];
        _timeColumn = _columns.FirstOrDefault(column => column.Field.Type == FieldType.Time)?.Index ?? -1;
        if (fields.Find(field => field.IsRequired && !header.Contains(field.Name)) is { } missing)
        {
            throw new BadFileException($"{file} has no {missing.Name} column: its header is {Problem.Show(string.Join(',', header))}; "
                + $"expected at least {string.Join(", ", fields.Where(field => field.IsRequired).Select(field => field.Name))}");
        }
    }

    public bool TryReadTime(Table table, out DateTime time)
    {
        time = default;
        return _timeColumn >= 0 && _timeColumn < table.Count && IsoText.TryParseTime(table[_timeColumn], out time);
    }

    public Problem? Read(Table table, out MarketEvent e)
    {
        e = default;
        if (table.Problem is not null || table.Count < _width || !table.IsEmptyFrom(_width))
        {
            return table.Problem ?? new Problem(RejectionReason.Unreadable, $"the row has {table.Count} cells; expected {_width}, as in the header");
        }

        _row.Reset();
        var point = _points is null ? null : _row.AddItem(_points);
        point?.Reset();
        foreach (var (index, field, inPoint) in _columns)
        {
            var text = table[index];
            if (!text.IsEmpty && !IsoText.TryParse(field.Type, text, out (inPoint ? point! : _row).Cells[field.Index]))
            {
                return Problem.Invalid(field.Name, text.ToString(), field.Expected);
            }
        }

        return _row.FindMissing() ?? point?.FindMissing() ?? InputRows.Read(_kind, _row, out e);
    }

    private sealed record Column(int Index, Field Field, bool InPoint);
}
