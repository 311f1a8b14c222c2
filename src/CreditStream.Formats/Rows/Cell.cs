namespace CreditStream.Formats.Rows;

/// <summary>One field's value, unboxed. The field's type says which property holds it.</summary>
/// <remarks>
/// As in Avro, a time is microseconds since 1970 and a date is days since 1970. A list of rows is held as its length.
/// The default cell has no value.
/// </remarks>
internal readonly struct Cell
{
    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private Cell(long integer, object? reference)
    {
        HasValue = true;
        Integer = integer;
        Reference = reference;
    }

    public bool HasValue { get; }

    public long Integer { get; }

    /// <summary>A string, an array of words or an array of bytes.</summary>
    public object? Reference { get; }

    public double Number => BitConverter.Int64BitsToDouble(Integer);

    public bool Flag => Integer != 0;

    public DateTime Time => DateTime.UnixEpoch.AddTicks(Integer * TimeSpan.TicksPerMicrosecond);

    public DateOnly Date => DateOnly.FromDayNumber((int)Integer + EpochDay);

    public static Cell OfInteger(long value) => new(value, null);

    public static Cell OfNumber(double value) => OfInteger(BitConverter.DoubleToInt64Bits(value));

    public static Cell OfFlag(bool value) => OfInteger(value ? 1 : 0);

    public static Cell OfTime(DateTime time) => OfInteger(MicrosecondsSinceEpoch(time));

    public static Cell OfDate(DateOnly date) => OfInteger(DaysSinceEpoch(date));

    public static Cell OfObject(object? value) => value is null ? default : new Cell(0, value);

    /// <summary>Whether a whole number can be held as the given type.</summary>
    public static bool Fits(FieldType type, long value) =>
        type switch
        {
            FieldType.Int => value is >= int.MinValue and <= int.MaxValue,
            FieldType.Time => IsTime(value),
            FieldType.Date => IsDate(value),
            _ => true,
        };

    private static bool IsTime(long microseconds) =>
        microseconds >= MicrosecondsSinceEpoch(DateTime.MinValue)
        && microseconds <= MicrosecondsSinceEpoch(DateTime.MaxValue);

    private static bool IsDate(long days) =>
        days >= DaysSinceEpoch(DateOnly.MinValue) && days <= DaysSinceEpoch(DateOnly.MaxValue);

    private static long MicrosecondsSinceEpoch(DateTime time) =>
        (time.Ticks / TimeSpan.TicksPerMicrosecond) - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerMicrosecond);

    private static int DaysSinceEpoch(DateOnly date) => date.DayNumber - EpochDay;
}
