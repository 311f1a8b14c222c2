using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Encodings;

/// <summary>Checks on whole numbers that stand for counts, times or dates.</summary>
internal static class WholeNumbers
{
    /// <summary>March 1973 in microseconds. Any present time in seconds or milliseconds is smaller.</summary>
    private const long SmallestPlausibleTime = 100_000_000_000_000;

    private const string ExpectedTime = "microseconds since 1970, or a time such as 2024-04-25T21:00:00Z";

    public static Problem? CheckRange(Field field, long value) =>
        Cell.Fits(field.Type, value) ? null : Problem.Invalid(field.Name, value, field.Expected);

    /// <summary>For a number whose writer did not say what unit it is in.</summary>
    public static Problem? CheckWithoutUnit(Field field, long value)
    {
        if (field.Type != FieldType.Time)
        {
            return CheckRange(field, value);
        }

        var isPlausible = value >= SmallestPlausibleTime && Cell.Fits(FieldType.Time, value);
        return isPlausible ? null : Problem.Invalid(field.Name, value, ExpectedTime);
    }
}
