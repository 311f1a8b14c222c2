using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CreditStream.Formats;

/// <summary>
/// One record's values, reused from record to record. Every encoding reads into a row and writes from one, and
/// each domain type has one mapping to and from it, so CSV, JSON and Avro cannot drift apart.
/// </summary>
/// <remarks>Mappings visit the fields in the schema's order and name each one; a name out of place is a bug and throws.</remarks>
internal sealed class Row(Layout layout)
{
    private readonly Field[] _fields = layout.Fields;
    private List<Row>?[]? _lists;
    private int _cursor;

    public Layout Layout { get; } = layout;

    public Cell[] Cells { get; } = new Cell[layout.Fields.Length];

    /// <summary>Goes back to the first field, to be filled or read.</summary>
    public Row Start()
    {
        _cursor = 0;
        return this;
    }

    public void Reset()
    {
        foreach (var field in _fields)
        {
            Cells[field.Index] = field.Default;
        }
    }

    public Problem? FindMissing()
    {
        foreach (var field in _fields)
        {
            if (!Cells[field.Index].HasValue && !field.IsNullable)
            {
                return Problem.Missing(field.Name, field.Expected);
            }
        }

        return null;
    }

    public ReadOnlySpan<Row> Items(Field field) =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_lists?[field.Index])[
            ..(int)Cells[field.Index].Integer
        ];

    public Row AddItem(Field field)
    {
        var list = (_lists ??= new List<Row>?[_fields.Length])[field.Index] ??= [];
        var count = (int)Cells[field.Index].Integer;
        if (count == list.Count)
        {
            list.Add(new Row(field.Item!));
        }

        Cells[field.Index] = Cell.OfInteger(count + 1);
        return list[count].Start();
    }

    public Row Put(string name, string? value) => Set(name, Cell.OfObject(value));

    public Row Put(string name, double? value) => Set(name, value is { } number ? Cell.OfNumber(number) : default);

    public Row PutWhole(string name, long? value) => Set(name, value is { } number ? Cell.OfInteger(number) : default);

    public Row Put(string name, bool value) => Set(name, Cell.OfInteger(value ? 1 : 0));

    public Row Put(string name, DateTime? value) => Set(name, value is { } time ? Cell.OfTime(time) : default);

    /// <summary>For state, where the default time stands for none.</summary>
    public Row PutUnlessUnset(string name, DateTime value) =>
        Set(name, value == default ? default : Cell.OfTime(value));

    public Row Put(string name, DateOnly? value) => Set(name, value is { } date ? Cell.OfDate(date) : default);

    public Row Put(string name, string[] words) => Set(name, Cell.OfObject(words));

    public Row Put(string name, byte[] bytes) => Set(name, Cell.OfObject(bytes));

    /// <summary>Starts an empty list, for <see cref="AddItem"/> to fill.</summary>
    public Field PutList(string name) => Set(name, Cell.OfInteger(0))._fields[_cursor - 1];

    public Row Put<T>(string name, IEnumerable<T> items, Action<Row, T> fill)
    {
        var field = PutList(name);
        foreach (var item in items)
        {
            fill(AddItem(field), item);
        }

        return this;
    }

    public string Text(string name) => (string)Next(name).Reference!;

    public string? TextOrNull(string name) => (string?)Next(name).Reference;

    public double Number(string name) => Next(name).Number;

    public double? NumberOrNull(string name) => Next(name) is { HasValue: true } cell ? cell.Number : null;

    public long Whole(string name) => Next(name).Integer;

    public long? WholeOrNull(string name) => Next(name) is { HasValue: true } cell ? cell.Integer : null;

    public int? IntOrNull(string name) => Next(name) is { HasValue: true } cell ? (int)cell.Integer : null;

    public bool Flag(string name) => Next(name).Integer != 0;

    public DateTime Time(string name) => Next(name).Time;

    public DateTime? TimeOrNull(string name) => Next(name) is { HasValue: true } cell ? cell.Time : null;

    public DateTime TimeOrUnset(string name) => TimeOrNull(name) ?? default;

    public DateOnly Date(string name) => Next(name).Date;

    public DateOnly? DateOrNull(string name) => Next(name) is { HasValue: true } cell ? cell.Date : null;

    public string[] Words(string name) => (string[])Next(name).Reference!;

    public T[] List<T>(string name, Func<Row, T> read)
    {
        Next(name);
        var items = Items(_fields[_cursor - 1]);
        var result = new T[items.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = read(items[i].Start());
        }

        return result;
    }

    public void Skip(string name) => Next(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row Set(string name, Cell cell)
    {
        Next(name) = cell;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Cell Next(string name)
    {
        // Both strings are interned, so the first test settles it.
        if (!ReferenceEquals(_fields[_cursor].Name, name))
        {
            ThrowOutOfPlace(name);
        }

        return ref Cells[_cursor++];
    }

    [DoesNotReturn]
    private void ThrowOutOfPlace(string name) =>
        throw new InvalidOperationException(
            $"The mapping of {Layout.Schema.Name} names {name} where the schema has {_fields[_cursor].Name}."
        );
}
