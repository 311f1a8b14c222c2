namespace CreditStream.Formats;

/// <summary>Checks on whole numbers that stand for counts, times or dates.</summary>
internal static class WholeNumbers
{
    /// <summary>March 1973 in microseconds. Any present time in seconds or milliseconds is smaller.</summary>
    private const long SmallestPlausibleTime = 100_000_000_000_000;

    public static Problem? CheckRange(Field field, long value) =>
        Cell.Fits(field.Type, value) ? null : Problem.Invalid(field.Name, value, field.Expected);

    /// <summary>For a number whose writer did not say what unit it is in.</summary>
    public static Problem? CheckBare(Field field, long value) =>
        field.Type == FieldType.Time && (value < SmallestPlausibleTime || !Cell.Fits(field.Type, value))
            ? Problem.Invalid(field.Name, value, "microseconds since 1970, or a time such as 2024-04-25T21:00:00Z")
            : CheckRange(field, value);
}
