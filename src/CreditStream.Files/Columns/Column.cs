using CreditStream.Files.Cells;
using CreditStream.Files.Tables;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>One column of an input file, which reads its cells as values of its field.</summary>
internal sealed class Column
{
    /// <summary>A whole number below this fits a <see cref="long"/>.</summary>
    private const double WholeNumberLimit = 1e18;

    private readonly ReadOptions _options;
    private readonly DateCellReader _dates;
    private readonly NumberUnit? _unitInHeader;
    private string _previousText = "";
    private string _previousWord = "";

    /// <param name="source">The file.</param>
    /// <param name="index">The column's place in a row, from 0. Null for a value that stands outside the table.</param>
    /// <param name="field">What it holds.</param>
    /// <param name="kind">The field's description.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Where assumptions are noted.</param>
    public Column(RowSource source, int? index, Field field, ColumnKind kind, ReadOptions options, Notes notes)
    {
        Index = index ?? -1;
        Field = field;
        Kind = kind;
        Header = index is null ? "" : source.Header[Index];
        Label = index is null ? source.Name : $"{source.Name}, column {Problem.Show(Header)}";
        _unitInHeader = HeaderNames.UnitIn(options.Rename(Header));
        _options = options;
        _dates = new DateCellReader(Label, kind.LastTwoDigitYear, options, notes);
    }

    public int Index { get; }

    public Field Field { get; }

    public ColumnKind Kind { get; }

    /// <summary>The column's name as written.</summary>
    public string Header { get; }

    /// <summary>Names the file and the column, for messages.</summary>
    public string Label { get; }

    /// <summary>Whether the field belongs to an item of the layout's list, such as a curve's point.</summary>
    public bool IsOfListItem { get; init; }

    /// <summary>Set by the <see cref="SpellingSurvey"/>.</summary>
    public DecimalMark DecimalMark { get; set; }

    /// <summary>Set by the <see cref="SpellingSurvey"/>.</summary>
    public DateOrder DateOrder { get; set; }

    /// <summary>For a column of tenors that are bare numbers: what follows each, such as Y. Otherwise null.</summary>
    public string? TenorUnit { get; set; }

    public bool HoldsNumbers => Field.Type is FieldType.Number or FieldType.Int or FieldType.Long;

    public bool HoldsDates => Field.Type is FieldType.Time or FieldType.Date;

    public bool IsGap(ReadOnlySpan<char> text) => CellText.IsGap(text, Kind.HoldsNames);

    /// <summary>The unit that the user or the header gives to the numbers, or null if neither does.</summary>
    /// <remarks>A header with the format's own unit proves nothing, since it may only be the field's name.</remarks>
    public NumberUnit? StatedUnit(Measure measure)
    {
        // Testing the count spares the usual run, which gives no units, a look-up for every cell.
        if (_options.Units.Count > 0 && _options.Units.TryGetValue(measure.Name, out var given))
        {
            return given;
        }

        return _unitInHeader is { } unit && unit != measure.NumberUnit && measure.Choices.Contains(unit) ? unit : null;
    }

    /// <summary>Reads a number as it is written, in any spelling that its measure allows.</summary>
    public bool TryReadNumber(ReadOnlySpan<char> text, Measure? measure, out double value, out NumberUnit? unit)
    {
        // In a price an apostrophe comes before 32nds, and not before thousands.
        var isPrice = ReferenceEquals(measure, Measure.BondPrice);
        if (
            NumberText.TryParse(text, DecimalMark, out value, out unit)
            && !(isPrice && value > 1000 && text.ContainsAny('\'', '’'))
        )
        {
            return true;
        }

        var rare = isPrice ? FractionText.ParseThirtySeconds(text) : null;
        rare ??= FractionText.ParseMixed(text) ?? DateText.ParseNumberShownAsDate(text, measure == Measure.BondCoupon);
        value = rare ?? 0;
        unit = null;
        return rare is not null;
    }

    /// <summary>Sets the row's field from a cell that is not empty. A gap leaves the field as it is.</summary>
    /// <returns>What is wrong with the cell, or null.</returns>
    public Problem? ReadInto(Row row, ReadOnlySpan<char> text, Measure? measure)
    {
        if (text.Length > CellText.MaxChars)
        {
            return TooLong(text);
        }

        if (IsGap(text))
        {
            return null;
        }

        var cell = Parse(text, measure);
        if (!cell.HasValue && Kind.ParseWord is { } parseWord)
        {
            cell = parseWord(_options.Rename(text.ToString()));
        }

        row.Cells[Field.Index] = cell;
        return cell.HasValue ? null : Invalid(text);
    }

    /// <summary>The result has no value if the text is not of the field's type.</summary>
    public Cell Parse(ReadOnlySpan<char> text, Measure? measure) =>
        Field.Type switch
        {
            FieldType.Text => ParseText(text),
            FieldType.Number => ParseNumber(text, measure),
            FieldType.Time => _dates.ParseTime(text, DateOrder),
            FieldType.Date => _dates.ParseDate(text, DateOrder),
            _ => ParseWholeNumber(text),
        };

    private Cell ParseText(ReadOnlySpan<char> text)
    {
        // Neighbouring rows often repeat a word, which then needs no new string.
        if (!text.SequenceEqual(_previousText))
        {
            _previousText = text.ToString();
            _previousWord = _options.Rename(text.StartsWith('\'') ? CellText.Unescape(text) : _previousText);
            if (TenorUnit is not null && CellText.IsNumber(_previousWord))
            {
                _previousWord += TenorUnit;
            }
        }

        return Cell.OfObject(_previousWord);
    }

    private Cell ParseNumber(ReadOnlySpan<char> text, Measure? measure)
    {
        if (!TryReadNumber(text, measure, out var value, out var unitInCell))
        {
            return default;
        }

        if (unitInCell is { } unit)
        {
            // Only a ratio can be written with % or bp.
            var isRatio = measure is { IsAmount: false };
            return isRatio ? Cell.OfNumber(WrittenUnits.Convert(value, unit, measure!.NumberUnit)) : default;
        }

        if (measure is not null && StatedUnit(measure) is { } stated)
        {
            return Cell.OfNumber(WrittenUnits.Convert(value, stated, measure.NumberUnit));
        }

        return Cell.OfNumber(value);
    }

    private Cell ParseWholeNumber(ReadOnlySpan<char> text)
    {
        if (NumberText.TryParse(text, DecimalMark, out var value, out var unit) && unit is null && FitsField(value))
        {
            return Cell.OfInteger((long)value);
        }

        return default;
    }

    private bool FitsField(double value) =>
        double.IsInteger(value) && Math.Abs(value) < WholeNumberLimit && Cell.Fits(Field.Type, (long)value);

    private Problem TooLong(ReadOnlySpan<char> text) =>
        Problem.OverLimit($"{Field.Name} has {text.Length} characters", CellText.MaxChars);

    private Problem Invalid(ReadOnlySpan<char> text)
    {
        var hint = HoldsDates && DateOrder == DateOrder.Unknown ? ", or --date-order" : "";
        return Problem.Invalid(Field.Name, text.ToString(), Field.Expected + hint);
    }
}
