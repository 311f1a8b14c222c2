using System.Data.Common;
using CreditStream.Formats.Rows;

namespace CreditStream.History.Databases;

/// <summary>One row of a query's answer, whose values are read from left to right.</summary>
internal sealed class SqlRow(DbDataReader reader, bool hasTimesAsText)
{
    private int _next;

    public SqlRow Start()
    {
        _next = 0;
        return this;
    }

    public string Text() => reader.GetString(_next++);

    public double Number() => reader.GetDouble(_next++);

    public long Whole() => reader.GetInt64(_next++);

    public DateOnly Date() => hasTimesAsText ? SqliteText.ParseDate(Text()) : reader.GetFieldValue<DateOnly>(_next++);

    public DateTime Time() => hasTimesAsText ? SqliteText.ParseTime(Text()) : reader.GetDateTime(_next++);

    public string? TextOrNull() => SkipIfNull() ? null : Text();

    public double? NumberOrNull() => SkipIfNull() ? null : Number();

    public DateOnly? DateOrNull() => SkipIfNull() ? null : Date();

    public DateTime? TimeOrNull() => SkipIfNull() ? null : Time();

    /// <summary>
    /// Reads a value for each of a layout's fields. Lists of rows are not stored, and are left empty.
    /// </summary>
    public Row ToRow(Layout layout)
    {
        var row = new Row(layout);
        foreach (var field in layout.Fields)
        {
            row.Cells[field.Index] = field.Type == FieldType.Rows ? Cell.OfInteger(0) : CellOf(field.Type);
        }

        return row;
    }

    private Cell CellOf(FieldType type) =>
        type switch
        {
            FieldType.Words => Cell.OfObject((TextOrNull() ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            _ when SkipIfNull() => default,
            FieldType.Number => Cell.OfNumber(Number()),
            FieldType.Time => Cell.OfTime(Time()),
            FieldType.Date => Cell.OfDate(Date()),
            FieldType.Text => Cell.OfObject(Text()),
            _ => Cell.OfInteger(Whole()),
        };

    private bool SkipIfNull()
    {
        var isNull = reader.IsDBNull(_next);
        _next += isNull ? 1 : 0;
        return isNull;
    }
}
