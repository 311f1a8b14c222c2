using CreditStream.Files.Cells;
using CreditStream.Files.Inputs;
using CreditStream.Files.Tables;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>
/// Which column of a table holds each field, and so how a row of the table fills a row of the layout.
/// </summary>
internal sealed class ColumnMap
{
    /// <summary>A date with a time, such as 2024-04-25 21:00, is this long. A shorter time needs its date.</summary>
    private const int DateAndTimeLength = 16;

    private readonly Column[] _quoteColumns;
    private readonly Column? _timeColumn;
    private readonly Column? _quoteTypeColumn;
    private readonly Dictionary<string, string> _givenValues;
    private readonly Measure? _usualSideMeasure;

    /// <summary>For each column's place in a row, the sets of columns that can overrule it.</summary>
    private readonly Column[][]?[] _overruledBy;

    /// <summary>The count of cells that a row must have.</summary>
    private readonly int _width;

    private readonly (int Index, string Wanted)[] _filters;

    /// <summary>A row before any cell is read: each field's default, or the value given for it.</summary>
    private readonly Row _blank;

    /// <summary>For a table with no column of times. It has no value if no time was given either.</summary>
    private readonly Cell _timeOfEveryRow;

    /// <exception cref="BadFileException">A needed column is missing, or a column appears twice.</exception>
    public ColumnMap(RowSource source, FileKind kind, ReadOptions options, Notes notes)
    {
        Source = source;
        Kind = kind;
        _width = Array.FindLastIndex(source.Header, name => name.Length > 0) + 1;

        Finder = new ColumnFinder(source, kind, options);
        var samples = ColumnSample.Take(source, Finder.UnusedIndexes, options);
        Finder.FindByValues(samples);
        var unused = Finder.UnusedIndexes.ToHashSet();
        Unused = samples.FindAll(sample => unused.Contains(sample.Index));

        Columns =
        [
            .. kind.Fields.Where(Finder.IndexOf.ContainsKey).Select(field => ColumnAt(Finder.IndexOf[field], field)),
        ];
        _quoteColumns = Array.FindAll(Columns, column => column.Kind.HoldsQuote);
        _timeColumn = Array.Find(Columns, column => column.Field.Type == FieldType.Time);
        _quoteTypeColumn = FindColumn(BondQuoteSides.QuoteTypeField);
        _overruledBy = new Column[][]?[_width];
        foreach (var column in Columns)
        {
            _overruledBy[column.Index] = FindOverruling(column);
        }

        _givenValues = GivenValues.For(source, kind, Finder, options, notes);
        _usualSideMeasure = BondQuoteSides.MeasureOf(
            _givenValues.GetValueOrDefault(BondQuoteSides.QuoteTypeField, "price")
        );
        HeaderRefusals.ThrowIfIncomplete(this);
        _filters =
        [
            .. options
                .For(kind)
                .Only.Select(filter => (HeaderRefusals.RequireFilterColumn(this, filter.Key), filter.Value)),
        ];
        _blank = BlankRow(field => ColumnAt(index: null, field), options);
        _timeOfEveryRow = kind.Layout.Find("time") is { } time ? _blank.Cells[time.Index] : default;

        Column ColumnAt(int? index, Field field) =>
            new(source, index, field, kind.ColumnOf(field), options, notes) { IsOfListItem = kind.IsOfListItem(field) };
    }

    public RowSource Source { get; }

    public FileKind Kind { get; }

    public ColumnFinder Finder { get; }

    /// <summary>In the order of their fields.</summary>
    public Column[] Columns { get; }

    /// <summary>The columns that hold no field.</summary>
    public IReadOnlyList<ColumnSample> Unused { get; }

    /// <summary>The headers of the columns that hold no field.</summary>
    public IReadOnlyList<string> UnusedHeaders =>
        [.. Finder.UnusedIndexes.Select(index => Source.Header[index]).Where(name => name != "")];

    /// <summary>The values that hold for every row, by their fields' names.</summary>
    public IReadOnlyDictionary<string, string> ValuesOfEveryRow => _givenValues;

    public Column? FindColumn(string fieldName) => Array.Find(Columns, column => column.Field.Name == fieldName);

    /// <summary>Whether a field has a column, or a value for every row.</summary>
    public bool Gives(string fieldName) => Finder.Has(fieldName) || _givenValues.ContainsKey(fieldName);

    public Problem? ShapeProblem(Table table) => table.ShapeProblem(_width);

    /// <summary>Whether the current row lacks what the user asked every row to have.</summary>
    public bool IsFilteredOut(Table table)
    {
        foreach (var (index, wanted) in _filters)
        {
            if (index < table.CellCount && !table[index].Equals(wanted, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A column's cell in the current row, or nothing if the row has no use for it. A time gets its date.
    /// </summary>
    public ReadOnlySpan<char> TextOf(Table table, Column column)
    {
        if (_overruledBy[column.Index] is { } rivals && IsOverruled(table, rivals))
        {
            return [];
        }

        var text = table[column.Index];
        if (column == _timeColumn && Finder.SeparateDateIndex is { } dateIndex && text.Length < DateAndTimeLength)
        {
            return string.Concat(table[dateIndex], " ", text).Trim();
        }

        return text;
    }

    /// <summary>The measure of a column's cell in the current row, if it has one.</summary>
    public Measure? MeasureOf(Table table, Column column)
    {
        if (!column.Kind.IsBondQuoteSide)
        {
            return column.Kind.Measure;
        }

        var quoteType = _quoteTypeColumn is null ? [] : table[_quoteTypeColumn.Index];
        return quoteType.IsEmpty ? _usualSideMeasure : BondQuoteSides.MeasureOf(quoteType);
    }

    public bool TryReadTime(Table table, out DateTime time)
    {
        Cell cell = default;
        if (_timeColumn is null)
        {
            cell = _timeOfEveryRow;
        }
        else if (table.CellCount >= _width)
        {
            cell = _timeColumn.Parse(TextOf(table, _timeColumn), measure: null);
        }

        time = cell.Time;
        return cell.HasValue;
    }

    /// <summary>Whether the current row has something for its time that cannot be read as one.</summary>
    public bool HasBadTime(Table table) =>
        _timeColumn is not null && !TextOf(table, _timeColumn).IsEmpty && !TryReadTime(table, out _);

    /// <summary>Whether the current row has no quote, and says so with a marker such as #N/A.</summary>
    public bool IsGapRow(Table table)
    {
        if (_quoteColumns.Length == 0 || table.CellCount < _width)
        {
            return false;
        }

        var hasMarker = false;
        foreach (var column in _quoteColumns)
        {
            var text = table[column.Index];
            if (column.IsGap(text))
            {
                hasMarker = true;
            }
            else if (!text.IsEmpty)
            {
                return false;
            }
        }

        // A table that serves two kinds of input has rows with only the other's quote.
        return hasMarker || table.GivesErrorsAsEmptyCells || (Unused.Count > 0 && HasOtherNumber(table));
    }

    /// <summary>Fills a row of the layout from the current row of the table. A list gets one item.</summary>
    /// <returns>The first thing that is wrong with a cell that matters, or null.</returns>
    public Problem? Fill(Row row, Table table)
    {
        if (ShapeProblem(table) is { } badShape)
        {
            return badShape;
        }

        var item = StartFromBlank(row);
        List<(Field Field, Problem Problem)>? badCells = null;
        foreach (var column in Columns)
        {
            var text = TextOf(table, column);
            if (
                !text.IsEmpty
                && column.ReadInto(column.IsOfListItem ? item! : row, text, MeasureOf(table, column)) is { } badCell
            )
            {
                badCells ??= [];
                badCells.Add((column.Field, badCell));
            }
        }

        var badRow = Kind.Rules.Complete(row);
        return FirstThatMatters(badCells, row) ?? badRow ?? row.FindMissing() ?? item?.FindMissing();
    }

    private static bool IsOverruled(Table table, Column[][] rivals)
    {
        foreach (var set in rivals)
        {
            var filled = 0;
            foreach (var rival in set)
            {
                var text = table[rival.Index];
                filled += text.IsEmpty || rival.IsGap(text) ? 0 : 1;
            }

            if (filled == set.Length)
            {
                return true;
            }
        }

        return false;
    }

    private bool HasOtherNumber(Table table) => Unused.Any(column => CellText.IsNumber(table[column.Index].ToString()));

    private Problem? FirstThatMatters(List<(Field Field, Problem Problem)>? badCells, Row row)
    {
        if (badCells is null)
        {
            return null;
        }

        foreach (var (field, problem) in badCells)
        {
            if (Kind.Rules.Matters(field, row))
            {
                return problem;
            }
        }

        return null;
    }

    /// <summary>Null when the table lacks a column of every set.</summary>
    private Column[][]? FindOverruling(Column column)
    {
        Column[][] sets =
        [
            .. column
                .Kind.OverruledBy.Where(set => set.All(Finder.Has))
                .Select(set => Array.ConvertAll(set, name => FindColumn(name)!)),
        ];
        return sets.Length > 0 ? sets : null;
    }

    private Row BlankRow(Func<Field, Column> readerOf, ReadOptions options)
    {
        var row = new Row(Kind.Layout);
        row.Reset();
        var item = Kind.ListField is { } list ? row.AddItem(list) : null;
        item?.Reset();
        foreach (var field in Kind.Fields.Where(field => _givenValues.GetValueOrDefault(field.Name) is { Length: > 0 }))
        {
            var reader = readerOf(field);
            reader.DateOrder = options.DateOrder;
            if (
                reader.ReadInto(reader.IsOfListItem ? item! : row, _givenValues[field.Name], reader.Kind.Measure) is
                { } problem
            )
            {
                throw new BadFileException($"{Source.Name}: for every row, {problem.Detail}");
            }
        }

        return row;
    }

    /// <returns>The one item of the row's list, or null if it has no list.</returns>
    private Row? StartFromBlank(Row row)
    {
        _blank.Cells.AsSpan().CopyTo(row.Cells);
        if (Kind.ListField is not { } list)
        {
            return null;
        }

        row.Cells[list.Index] = Cell.OfInteger(0);
        var item = row.AddItem(list);
        _blank.Items(list)[0].Cells.AsSpan().CopyTo(item.Cells);
        return item;
    }
}
