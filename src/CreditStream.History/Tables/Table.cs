using CreditStream.Formats.Rows;

namespace CreditStream.History.Tables;

/// <summary>
/// How items of one type are written to one table. Its names come from this program, never from a user.
/// </summary>
internal sealed class Table<T>(string name, string key, Columns<T> columns)
{
    public string Name { get; } = name;

    public Column<T>[] Columns { get; } = columns.ToArray();

    /// <summary>Called with each item before its values are taken.</summary>
    public Action<T>? Prepare { get; init; }

    /// <summary>Whether the rows will seldom meet stored ones, so that it pays to try a plain insert first.</summary>
    public bool ExpectsNewKeys { get; init; }

    /// <summary>When a row, which SQL calls <c>excluded</c>, replaces the <c>stored</c> one of the same key.</summary>
    public string ReplacesIf { get; init; } = "true";

    /// <summary>SQL for the columns that combine the two rows. The others take the new row's value.</summary>
    public Dictionary<string, string> Merged { get; init; } = [];

    public string ColumnList => string.Join(", ", Columns.Select(column => column.Name));

    public string OnConflict
    {
        get
        {
            var assignments = Columns
                .Select(column => column.Name)
                .Except(key.Split(", "))
                .Select(column => $"{column} = {Merged.GetValueOrDefault(column, "excluded." + column)}");
            return $"ON CONFLICT ({key}) DO UPDATE SET {string.Join(", ", assignments)} WHERE {ReplacesIf}";
        }
    }

    /// <summary>Each item's values, in one array that is reused.</summary>
    public IEnumerable<Cell[]> CellsOf(IEnumerable<T> items)
    {
        var cells = new Cell[Columns.Length];
        foreach (var item in items)
        {
            Prepare?.Invoke(item);
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = Columns[index].ValueOf(item);
            }

            yield return cells;
        }
    }
}
