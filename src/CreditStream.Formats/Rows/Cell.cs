namespace CreditStream.Formats;

/// <summary>One field's value, unboxed. Times are microseconds and dates are days since 1970, as in Avro; a list of rows is its length.</summary>
internal readonly struct Cell
{
    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private Cell(long bits, object? reference) => (HasValue, Integer, Reference) = (true, bits, reference);

    public bool HasValue { get; }

    public long Integer { get; }

    public object? Reference { get; }

    public double Number => BitConverter.Int64BitsToDouble(Integer);

    public DateTime Time => DateTime.UnixEpoch.AddTicks(Integer * TimeSpan.TicksPerMicrosecond);

    public DateOnly Date => DateOnly.FromDayNumber((int)Integer + EpochDay);

    public static Cell OfInteger(long value) => new(value, null);

    public static Cell OfNumber(double value) => new(BitConverter.DoubleToInt64Bits(value), null);

    public static Cell OfObject(object? value) => value is null ? default : new(0, value);

    public static Cell OfTime(DateTime time) =>
        new(
            (time.Ticks / TimeSpan.TicksPerMicrosecond) - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerMicrosecond),
            null
        );

    public static Cell OfDate(DateOnly date) => new(date.DayNumber - EpochDay, null);

    /// <summary>Whether a whole number can be held as the given type.</summary>
    public static bool Fits(FieldType type, long value) =>
        type switch
        {
            FieldType.Int => value is >= int.MinValue and <= int.MaxValue,
            FieldType.Time => value >= OfTime(DateTime.MinValue).Integer && value <= OfTime(DateTime.MaxValue).Integer,
            FieldType.Date => value >= -EpochDay && value <= DateOnly.MaxValue.DayNumber - EpochDay,
            _ => true,
        };
}
