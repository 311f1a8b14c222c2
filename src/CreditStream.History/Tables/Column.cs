using CreditStream.Formats.Rows;

namespace CreditStream.History.Tables;

/// <summary>A column of a table, and how to take its value from an item.</summary>
internal sealed record Column<T>(string Name, FieldType Type, Func<T, Cell> ValueOf);

/// <summary>Makes the columns for items of one type.</summary>
internal sealed class Columns<T>
{
    private readonly List<Column<T>> _columns = [];

    public Columns<T> Text(string name, Func<T, string?> get) =>
        Add(name, FieldType.Text, item => Cell.OfObject(get(item)));

    public Columns<T> Number(string name, Func<T, double?> get) =>
        Add(name, FieldType.Number, item => get(item) is { } number ? Cell.OfNumber(number) : default);

    public Columns<T> Whole(string name, Func<T, long> get) =>
        Add(name, FieldType.Long, item => Cell.OfInteger(get(item)));

    public Columns<T> Time(string name, Func<T, DateTime> get) =>
        Add(name, FieldType.Time, item => Cell.OfTime(get(item)));

    public Columns<T> Date(string name, Func<T, DateOnly> get) =>
        Add(name, FieldType.Date, item => Cell.OfDate(get(item)));

    public Columns<T> Add(string name, FieldType type, Func<T, Cell> valueOf)
    {
        _columns.Add(new Column<T>(name, type, valueOf));
        return this;
    }

    public Column<T>[] ToArray() => [.. _columns];
}
