namespace CreditStream.Files;

/// <summary>One column of a market file, and how its cells are spelled.</summary>
/// <param name="file">The file's name.</param>
/// <param name="header">The column's name as written.</param>
/// <param name="index">Its place in a row.</param>
/// <param name="field">What it holds.</param>
/// <param name="options">The user's answers.</param>
/// <param name="notes">Where assumptions are noted.</param>
internal sealed class Column(string file, string header, int index, Field field, ReadOptions options, Notes notes)
{
    private readonly bool _isName = field.Name is "bond_id" or "issuer" or "option";
    private readonly int _lastYear = field.Name == "maturity" ? 2089 : 2049;
    private string _lastText = "";
    private int _noted;

    public int Index { get; } = index;

    public Field Field { get; } = field;

    public string Place { get; } = $"{file}, column {Problem.Show(header)}";

    public Measure? Measure { get; } = Measure.Of(field.Name);

    public DecimalMark Decimal { get; set; }

    public DateOrder Order { get; set; }

    public bool IsNumeric => Field.Type is FieldType.Number or FieldType.Int or FieldType.Long;

    public bool IsDated => Field.Type is FieldType.Time or FieldType.Date;

    public bool IsGap(ReadOnlySpan<char> text) => CellText.IsGap(text, _isName);

    /// <summary>Sets the row's field from a cell. An empty cell or a gap leaves the field as it is.</summary>
    public Problem? Read(ReadOnlySpan<char> text, Measure? measure, Row row) =>
        text.Length > CellText.MaxChars
            ? Problem.OverLimit($"{Field.Name} has {text.Length} characters", CellText.MaxChars)
        : text.IsEmpty || IsGap(text) || TryRead(text, measure, out row.Cells[Field.Index]) ? null
        : Problem.Invalid(
            Field.Name,
            text.ToString(),
            Field.Expected + (IsDated && Order == DateOrder.Unknown ? ", or --date-order" : "")
        );

    public bool TryRead(ReadOnlySpan<char> text, Measure? measure, out Cell cell)
    {
        cell = Field.Type switch
        {
            // Neighbouring rows often repeat a word, which then needs no new string.
            FieldType.Text => Cell.OfObject(
                text.SequenceEqual(_lastText) ? _lastText : _lastText = CellText.Name(text)
            ),
            FieldType.Number => NumberOf(text, measure),
            FieldType.Time => IsoText.TryParseUtc(text, out var utc) ? Cell.OfTime(utc) : TimeOf(text),
            FieldType.Date => StampOf(text) is { } stamp ? Cell.OfDate(stamp.Date) : default,
            _ => NumberText.TryParse(text, Decimal, out var value, out var unit)
            && unit is null
            && double.IsInteger(value)
            && Math.Abs(value) < 1e18
            && Cell.Fits(Field.Type, (long)value)
                ? Cell.OfInteger((long)value)
            : Field.Name == "frequency" && CellText.Frequency(text) is { } frequency ? Cell.OfInteger(frequency)
            : default,
        };
        return cell.HasValue;
    }

    private Cell NumberOf(ReadOnlySpan<char> text, Measure? measure) =>
        !NumberText.TryParse(text, Decimal, out var value, out var written)
        || (written is not null && measure?.NumberUnit is null or NumberUnit.Units)
            ? default
        : measure is null || (written is null && options.Units.Count == 0) ? Cell.OfNumber(value)
        : Cell.OfNumber(
            Measure.Convert(
                value,
                written ?? options.Units.GetValueOrDefault(measure.Name, measure.NumberUnit),
                measure.NumberUnit
            )
        );

    private Stamp? StampOf(ReadOnlySpan<char> text)
    {
        var stamp = DateText.Parse(text, Order, _lastYear);
        if (stamp is { IsSerial: true })
        {
            NoteOnce(1, "numbers were read as spreadsheet dates, counted from 1900.");
        }

        return stamp;
    }

    private Cell TimeOf(ReadOnlySpan<char> text)
    {
        switch (StampOf(text))
        {
            case { TimeOfDay: null } stamp:
                NoteOnce(
                    2,
                    $"dates with no time were read as the close, {options.CloseTime:HH:mm} UTC (the files.close_time setting)."
                );
                return Cell.OfTime(stamp.Date.ToDateTime(options.CloseTime));
            case { TimeOfDay: { } clock } stamp:
                var local = stamp.Date.ToDateTime(TimeOnly.FromTimeSpan(clock));
                if (stamp.Offset is null && options.TimeZone is null)
                {
                    NoteOnce(4, "times with no offset were read as UTC. If they are local, give --time-zone.");
                }

                return Cell.OfTime(local - (stamp.Offset ?? options.TimeZone?.GetUtcOffset(local) ?? TimeSpan.Zero));
            default:
                return default;
        }
    }

    private void NoteOnce(int kind, string note)
    {
        if ((_noted & kind) == 0)
        {
            _noted |= kind;
            notes.Add($"{Place}: {note}");
        }
    }
}
