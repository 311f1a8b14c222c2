namespace CreditStream.Files;

/// <summary>Which column of a file holds each field, and how a line becomes an event. A curve's line is a curve of one point.</summary>
internal sealed class ColumnMap
{
    private static readonly string[] Quoted =
    [
        "bid",
        "ask",
        "rate_pct",
        "spread_bp",
        "bid_bp",
        "ask_bp",
        "upfront_pct",
        "upfront_bid_pct",
        "upfront_ask_pct",
    ];

    private readonly EventKind _kind;
    private readonly Row _row;
    private readonly Field? _points;
    private readonly int _width;
    private readonly Column? _time;
    private readonly Column? _quoteType;
    private readonly Column[] _quoted;
    private readonly (Field Field, Cell Value)[] _constants;
    private readonly bool _isYields;

    /// <summary>When the date and the time of day are in columns of their own, the date's.</summary>
    private readonly int _dateColumn;

    public ColumnMap(TableSource source, EventKind kind, ReadOptions options, Notes notes)
    {
        var (header, names) = (source.Header, Array.ConvertAll(source.Header, Synonyms.Squash));
        (_kind, _row, _width) = (
            kind,
            new Row(Layouts.For(kind)),
            Array.FindLastIndex(header, name => name.Length > 0) + 1
        );
        _points = _row.Layout.Find("points");
        List<Column> columns =
        [
            .. FieldsOf(kind)
                .Select(field => (field, Index: Headers.Find(names, kind, field.Name)))
                .Where(found => found.Index >= 0)
                .Select(found => new Column(
                    source.Name,
                    header[found.Index],
                    found.Index,
                    found.field,
                    options,
                    notes
                )),
        ];

        // Prices are preferred to yields, and the two sides must be of one kind.
        var sides = columns.FindAll(column => column.Field.Name is "bid" or "ask");
        _isYields = sides.Count > 0 && sides.TrueForAll(side => Headers.IsYield(names[side.Index]));
        columns.RemoveAll(column => !_isYields && sides.Contains(column) && Headers.IsYield(names[column.Index]));
        Columns = [.. columns];
        (_time, _quoteType) = (
            columns.Find(column => column.Field.Type == FieldType.Time),
            kind == EventKind.BondQuote ? columns.Find(column => column.Field.Name == "quote_type") : null
        );
        _quoted = [.. columns.Where(column => Quoted.Contains(column.Field.Name))];
        _dateColumn = _time is not null && names[_time.Index] == "time" ? Array.IndexOf(names, "date") : -1;
        _constants =
        [
            .. options.Currency is { } currency && _row.Layout.Find("currency") is { } field
                ? [(field, Cell.OfObject(currency))]
                : Array.Empty<(Field, Cell)>(),
            .. _isYields ? [(_row.Layout["quote_type"], Cell.OfObject("yield"))] : Array.Empty<(Field, Cell)>(),
        ];
        Check(source, names, notes);
    }

    public Column[] Columns { get; }

    /// <summary>Rows passed over because they say that there was no quote.</summary>
    public long GapRows { get; private set; }

    /// <summary>How much a row looks like a header.</summary>
    public static int Score(EventKind kind, string[] cells) =>
        Array.ConvertAll(cells, Synonyms.Squash) is var names
            ? FieldsOf(kind).Count(field => Headers.Find(names, kind, field.Name) >= 0)
            : 0;

    public Problem? ShapeProblem(Table table) => table.ShapeProblem(_width);

    public ReadOnlySpan<char> CellOf(Table table, Column column) =>
        column == _time && _dateColumn >= 0 && table[column.Index].Length < 16
            ? string.Concat(table[_dateColumn], " ", table[column.Index]).Trim()
            : table[column.Index];

    public Measure? MeasureOf(Table table, Column column) =>
        column.Measure is not null || _kind != EventKind.BondQuote ? column.Measure
        : _quoteType is null || table[_quoteType.Index].IsEmpty ? (_isYields ? Measure.Yield : Measure.Price)
        : table[_quoteType.Index][0] switch
        {
            'y' or 'Y' => Measure.Yield,
            'p' or 'P' or 'c' or 'C' => Measure.Price,
            _ => null,
        };

    /// <summary>Such a row will be rejected, so its numbers say nothing about the file's units.</summary>
    public bool HasBadTime(Table table) =>
        _time is not null && !CellOf(table, _time).IsEmpty && !TryReadTime(table, out _);

    public bool TryReadTime(Table table, out DateTime time)
    {
        var cell = default(Cell);
        var found = _time is not null && table.Count >= _width && _time.TryRead(CellOf(table, _time), null, out cell);
        time = cell.Time;
        return found;
    }

    /// <summary>Whether every quote in the row is empty, and some of them say so outright.</summary>
    public bool SkipsGap(Table table)
    {
        // A workbook's #N/A is an error value, which its reader gives as an empty cell.
        var marked = table is SheetTable && table.Count >= _width && _quoted.Length > 0;
        foreach (var column in table.Count >= _width ? _quoted : [])
        {
            var text = table[column.Index];
            if (!text.IsEmpty && !(marked = column.IsGap(text)))
            {
                return false;
            }
        }

        GapRows += marked ? 1 : 0;
        return marked;
    }

    public Problem? Read(Table table, out MarketEvent e)
    {
        e = default;
        if (ShapeProblem(table) is { } problem)
        {
            return problem;
        }

        _row.Reset();
        var point = _points is null ? null : _row.AddItem(_points);
        point?.Reset();
        foreach (var (field, value) in _constants)
        {
            _row.Cells[field.Index] = value;
        }

        foreach (var column in Columns)
        {
            var text = CellOf(table, column);
            var row = point is not null && point.Layout.Find(column.Field.Name) is not null ? point : _row;
            if (
                !text.IsEmpty
                && column.Read(text, column.IsNumeric ? MeasureOf(table, column) : null, row) is { } badCell
            )
            {
                return badCell;
            }
        }

        return _row.FindMissing() ?? point?.FindMissing() ?? InputRows.Read(_kind, _row, out e);
    }

    private static IEnumerable<Field> FieldsOf(EventKind kind) =>
        Layouts.For(kind).Fields.SelectMany(field => field.Item?.Fields ?? [field]);

    private void Check(TableSource source, string[] names, Notes notes)
    {
        bool Has(Field field) =>
            Columns.Any(column => column.Field == field) || _constants.Any(constant => constant.Field == field);
        var missing = FieldsOf(_kind).FirstOrDefault(field => field.IsRequired && !Has(field))?.Name
            ?? (
                _quoted.Length == 0 ? FieldsOf(_kind).FirstOrDefault(field => Quoted.Contains(field.Name))?.Name : null
            );
        if (missing is not null)
        {
            throw new BadFileException(
                $"{source.Name} has no {missing} column: its header is {source.ShownHeader}; "
                    + (
                        missing == "currency"
                            ? "expected one, or --currency"
                            : $"expected the columns of {Layouts.NameOf(_kind)} in docs/formats.md"
                    )
            );
        }

        if (Columns.FirstOrDefault(column => names.Count(name => name == names[column.Index]) > 1) is { } twice)
        {
            throw new BadFileException($"{twice.Place} appears twice; expected one column for {twice.Field.Name}");
        }

        if (
            Columns.Where(column => names[column.Index] != Synonyms.Squash(column.Field.Name)).ToList()
            is [_, ..] renamed
        )
        {
            notes.Add(
                $"{source.Name}: read {string.Join(", ", renamed.Select(column => $"{Problem.Show(source.Header[column.Index])} as {column.Field.Name}"))}."
            );
        }
    }
}
