using CreditStream.Formats.Mappings;

namespace CreditStream.Formats.Rows;

/// <summary>Lets the engine write a state record into a row, and read one from it.</summary>
internal sealed class RowFields(Row row) : IFieldWriter, IFieldReader
{
    private Row _row = row;

    public void WriteText(string name, string? value) => _row.Put(name, value);

    public void WriteNumber(string name, double? value) => _row.Put(name, value);

    public void WriteWhole(string name, long? value) => _row.PutWhole(name, value);

    public void WriteFlag(string name, bool value) => _row.Put(name, value);

    public void WriteTime(string name, DateTime? value) => _row.Put(name, value);

    public void WriteDate(string name, DateOnly? value) => _row.Put(name, value);

    public void WriteChoice<T>(string name, T? value)
        where T : struct, Enum => _row.Put(name, value?.Word());

    public void WriteList<T>(string name, IEnumerable<T> items, Action<IFieldWriter, T> writeItem)
    {
        // This one object stands for each item in turn, so that saving a large book allocates little.
        var parent = _row;
        var list = parent.PutList(name);
        foreach (var item in items)
        {
            _row = parent.AddItem(list);
            writeItem(this, item);
        }

        _row = parent;
    }

    public string? ReadText(string name) => _row.TextOrNull(name);

    public double? ReadNumber(string name) => _row.NumberOrNull(name);

    public long? ReadWhole(string name) => _row.WholeOrNull(name);

    public bool ReadFlag(string name) => _row.Flag(name);

    public DateTime? ReadTime(string name) => _row.TimeOrNull(name);

    public DateOnly? ReadDate(string name) => _row.DateOrNull(name);

    public T? ReadChoice<T>(string name)
        where T : struct, Enum =>
        _row.TextOrNull(name) is { } word && Vocabulary<T>.TryParse(word, out var value) ? value : null;

    public IReadOnlyList<T> ReadList<T>(string name, Func<IFieldReader, T> readItem) =>
        _row.List(name, item => readItem(new RowFields(item)));
}
