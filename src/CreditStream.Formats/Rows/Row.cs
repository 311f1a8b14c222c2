using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CreditStream.Formats.Rows;

/// <summary>
/// One record's values, reused from record to record. Every encoding reads into a row and writes from one, and
/// each domain type has one mapping to and from it, so CSV, JSON and Avro cannot drift apart.
/// </summary>
/// <remarks>
/// Encodings use <see cref="Cells"/> directly. Mappings call <see cref="Start"/>, and then put or read the fields in
/// the schema's order, naming each one. A name out of place is a bug, and throws.
/// </remarks>
internal sealed class Row(Layout layout)
{
    private readonly Field[] _fields = layout.Fields;

    /// <summary>
    /// The rows of each list, by field. They are kept for reuse, so a list may use only the first few.
    /// </summary>
    private List<Row>?[]? _itemsOfField;

    /// <summary>The index of the field that a mapping puts or reads next.</summary>
    private int _cursor;

    public Layout Layout { get; } = layout;

    public Cell[] Cells { get; } = new Cell[layout.Fields.Length];

    /// <summary>Gives every field its default.</summary>
    public void Reset()
    {
        foreach (var field in _fields)
        {
            Cells[field.Index] = field.Default;
        }
    }

    /// <summary>Reports the first field that must have a value and has none.</summary>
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

    /// <summary>The rows of a list.</summary>
    public ReadOnlySpan<Row> Items(Field field)
    {
        var kept = CollectionsMarshal.AsSpan(_itemsOfField?[field.Index]);
        return kept[..CountOf(field)];
    }

    /// <summary>Makes a list one row longer. That row may still hold the values of an earlier record.</summary>
    public Row AddItem(Field field)
    {
        _itemsOfField ??= new List<Row>?[_fields.Length];
        ref var kept = ref _itemsOfField[field.Index];
        kept ??= [];

        var count = CountOf(field);
        if (count == kept.Count)
        {
            kept.Add(new Row(field.Item!));
        }

        Cells[field.Index] = Cell.OfInteger(count + 1);
        return kept[count].Start();
    }

    /// <summary>Goes back to the first field, to be filled or read.</summary>
    public Row Start()
    {
        _cursor = 0;
        return this;
    }

    public Row Put(string name, string? value) => Set(name, Cell.OfObject(value));

    public Row Put(string name, double? value) => Set(name, value is { } number ? Cell.OfNumber(number) : default);

    public Row PutWhole(string name, long? value) => Set(name, value is { } number ? Cell.OfInteger(number) : default);

    public Row Put(string name, bool value) => Set(name, Cell.OfFlag(value));

    public Row Put(string name, DateTime? value) => Set(name, value is { } time ? Cell.OfTime(time) : default);

    /// <summary>For a time whose default value stands for none.</summary>
    public Row PutUnlessUnset(string name, DateTime value) =>
        Set(name, value == default ? default : Cell.OfTime(value));

    public Row Put(string name, DateOnly? value) => Set(name, value is { } date ? Cell.OfDate(date) : default);

    public Row Put(string name, string[] words) => Set(name, Cell.OfObject(words));

    public Row Put(string name, byte[] bytes) => Set(name, Cell.OfObject(bytes));

    /// <summary>Leaves a nullable field with no value.</summary>
    public Row PutNull(string name) => Set(name, default);

    /// <summary>Starts an empty list, for <see cref="AddItem"/> to fill.</summary>
    public Field PutList(string name)
    {
        var field = _fields[_cursor];
        Set(name, Cell.OfInteger(0));
        return field;
    }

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

    public bool Flag(string name) => Next(name).Flag;

    public DateTime Time(string name) => Next(name).Time;

    public DateTime? TimeOrNull(string name) => Next(name) is { HasValue: true } cell ? cell.Time : null;

    /// <summary>Reads what <see cref="PutUnlessUnset"/> wrote.</summary>
    public DateTime TimeOrUnset(string name) => TimeOrNull(name) ?? default;

    public DateOnly Date(string name) => Next(name).Date;

    public DateOnly? DateOrNull(string name) => Next(name) is { HasValue: true } cell ? cell.Date : null;

    public string[] Words(string name) => (string[])Next(name).Reference!;

    /// <summary>The rows of a list, each ready to be read from its first field.</summary>
    public ReadOnlySpan<Row> List(string name)
    {
        var field = _fields[_cursor];
        Skip(name);
        var items = Items(field);
        foreach (var item in items)
        {
            item.Start();
        }

        return items;
    }

    public T[] List<T>(string name, Func<Row, T> read)
    {
        var items = List(name);
        var values = new T[items.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = read(items[i]);
        }

        return values;
    }

    public void Skip(string name) => Next(name);

    private int CountOf(Field list) => (int)Cells[list.Index].Integer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row Set(string name, Cell cell)
    {
        Next(name) = cell;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Cell Next(string name)
    {
        // A field's name and a mapping's literal are both interned, so their characters need not be compared.
        var index = _cursor;
        if (!ReferenceEquals(_fields[index].Name, name))
        {
            ThrowOutOfPlace(name);
        }

        _cursor = index + 1;
        return ref Cells[index];
    }

    [DoesNotReturn]
    private void ThrowOutOfPlace(string name) =>
        throw new InvalidOperationException(
            $"The mapping of {Layout.Schema.Name} names {name} where the schema has {_fields[_cursor].Name}."
        );
}
