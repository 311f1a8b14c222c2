using CreditStream.Files.Cells;
using CreditStream.Files.Inputs;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>Which column of a file holds each field, and so how a row of the file fills a row of the layout.</summary>
internal sealed class ColumnMap
{
    private const string CurrencyField = "currency";

    /// <summary>A date with a time, such as 2024-04-25 21:00, is this long. A shorter time needs its date.</summary>
    private const int DateAndTimeLength = 16;

    private readonly TableSource _source;
    private readonly FileKind _kind;
    private readonly BondQuoteSides _sides;
    private readonly Column[] _quoteColumns;
    private readonly Column? _timeColumn;

    /// <summary>The date's place in a row, when the date and the time of day have a column each.</summary>
    private readonly int? _separateDateIndex;

    /// <summary>The count of cells that a row must have.</summary>
    private readonly int _width;

    /// <summary>Values that the options or the headers give to every row. A row's own cell overrules them.</summary>
    private readonly Preset[] _presets;

    /// <exception cref="BadFileException">A needed column is missing, or a column appears twice.</exception>
    public ColumnMap(TableSource source, FileKind kind, ReadOptions options, Notes notes)
    {
        _source = source;
        _kind = kind;
        _width = Array.FindLastIndex(source.Header, name => name.Length > 0) + 1;

        var header = new HeaderNames(source.Header);
        var columns = FindColumns(header, options, notes);
        _sides = new BondQuoteSides(columns, header);
        columns.RemoveAll(_sides.IsUnused);

        Columns = [.. columns];
        _quoteColumns = [.. columns.Where(column => column.Kind.HoldsQuote)];
        _timeColumn = columns.Find(column => column.Field.Type == FieldType.Time);
        if (_timeColumn is not null && header.IsNamed(_timeColumn.Index, "time"))
        {
            _separateDateIndex = header.Find("date");
        }

        _presets = [.. FindPresets(options)];

        RefuseMissingColumn();
        RefuseRepeatedColumn(header);
        NoteSynonyms(header, notes);
    }

    /// <summary>In the order of their fields.</summary>
    public Column[] Columns { get; }

    /// <summary>The headers of the columns that hold no field.</summary>
    public IReadOnlyList<string> UnusedHeaders =>
        [.. _source.Header.Where((name, index) => name != "" && !Columns.Any(column => column.Index == index))];

    /// <summary>How many fields would have a column if this row were the header.</summary>
    public static int CountKnownColumns(FileKind kind, string[] cells)
    {
        var header = new HeaderNames(cells);
        return kind.Fields.Count(field => header.FindFirst(kind.ColumnOf(field).Headers) is not null);
    }

    public Problem? ShapeProblem(Table table) => table.ShapeProblem(_width);

    /// <summary>A column's cell in the current row. A time of day is joined to its date.</summary>
    public ReadOnlySpan<char> TextOf(Table table, Column column)
    {
        var text = table[column.Index];
        if (column == _timeColumn && _separateDateIndex is { } dateIndex && text.Length < DateAndTimeLength)
        {
            return string.Concat(table[dateIndex], " ", text).Trim();
        }

        return text;
    }

    /// <summary>The measure of a column's cell in the current row, if it has one.</summary>
    public Measure? MeasureOf(Table table, Column column) =>
        column.Kind.IsPriceOrYield ? _sides.MeasureOf(table) : column.Kind.Measure;

    public bool TryReadTime(Table table, out DateTime time)
    {
        if (_timeColumn is null || table.CellCount < _width)
        {
            time = default;
            return false;
        }

        var cell = _timeColumn.Parse(TextOf(table, _timeColumn), measure: null);
        time = cell.Time;
        return cell.HasValue;
    }

    /// <summary>Whether the current row has something for its time that cannot be read as one.</summary>
    public bool HasBadTime(Table table)
    {
        if (_timeColumn is null || TextOf(table, _timeColumn).IsEmpty)
        {
            return false;
        }

        return !TryReadTime(table, out _);
    }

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

        return hasMarker || table.GivesErrorsAsEmptyCells;
    }

    /// <summary>Fills a row of the layout from the current row of the file. A list gets one item.</summary>
    /// <returns>The first thing that is wrong with the cells, or null.</returns>
    public Problem? Fill(Row row, Table table)
    {
        if (ShapeProblem(table) is { } badShape)
        {
            return badShape;
        }

        row.Reset();
        var item = _kind.ListField is { } list ? row.AddItem(list) : null;
        item?.Reset();
        foreach (var preset in _presets)
        {
            row.Cells[preset.Field.Index] = preset.Value;
        }

        foreach (var column in Columns)
        {
            var text = TextOf(table, column);
            if (text.IsEmpty)
            {
                continue;
            }

            var target = column.IsOfListItem ? item! : row;
            var badCell = column.ReadInto(target, text, MeasureOf(table, column));
            if (badCell is not null)
            {
                return badCell;
            }
        }

        return row.FindMissing() ?? item?.FindMissing();
    }

    private List<Column> FindColumns(HeaderNames header, ReadOptions options, Notes notes)
    {
        List<Column> columns = [];
        foreach (var field in _kind.Fields)
        {
            var columnKind = _kind.ColumnOf(field);
            if (header.FindFirst(columnKind.Headers) is { } index)
            {
                var isOfItem = _kind.ListField?.Item?.Find(field.Name) is not null;
                columns.Add(new Column(_source, index, field, columnKind, options, notes) { IsOfListItem = isOfItem });
            }
        }

        return columns;
    }

    private IEnumerable<Preset> FindPresets(ReadOptions options)
    {
        if (options.Currency is not null && _kind.Layout.Find(CurrencyField) is { } currency)
        {
            yield return new Preset(currency, Cell.OfObject(options.Currency));
        }

        if (_sides.AreYields)
        {
            var quoteType = _kind.Layout[BondQuoteSides.QuoteTypeField];
            yield return new Preset(quoteType, Cell.OfObject(QuoteType.Yield.Word()));
        }
    }

    private void RefuseMissingColumn()
    {
        var missing = Array.Find(_kind.Fields, field => field.IsRequired && !IsGiven(field));
        if (missing is null && _quoteColumns.Length == 0)
        {
            missing = Array.Find(_kind.Fields, field => _kind.ColumnOf(field).HoldsQuote);
        }

        if (missing is null)
        {
            return;
        }

        var expected =
            missing.Name == CurrencyField ? "one, or --currency" : $"the columns of {_kind.Name} in docs/formats.md";
        throw new BadFileException(
            $"{_source.Name} has no {missing.Name} column: its header is {_source.ShownHeader}; expected {expected}"
        );
    }

    private bool IsGiven(Field field) =>
        Columns.Any(column => column.Field == field) || _presets.Any(preset => preset.Field == field);

    private void RefuseRepeatedColumn(HeaderNames header)
    {
        var repeated = Array.Find(Columns, column => header.IsRepeated(column.Index));
        if (repeated is not null)
        {
            throw new BadFileException(
                $"{repeated.Label} appears twice; expected one column for {repeated.Field.Name}"
            );
        }
    }

    private void NoteSynonyms(HeaderNames header, Notes notes)
    {
        var readings = Columns
            .Where(column => !header.IsNamed(column.Index, column.Field.Name))
            .Select(column => $"{Problem.Show(column.Header)} as {column.Field.Name}")
            .ToList();
        if (readings.Count > 0)
        {
            notes.Add($"{_source.Name}: read {string.Join(", ", readings)}.");
        }
    }

    private readonly record struct Preset(Field Field, Cell Value);
}
