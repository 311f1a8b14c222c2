using System.Globalization;

namespace CreditStream.Pricing;

/// <summary>Words every argument error alike: what was wrong, its value, and what was expected.</summary>
internal static class ArgumentErrors
{
    /// <summary>The error for an argument whose own value is wrong.</summary>
    public static ArgumentOutOfRangeException OutOfRange(string parameter, object value, string expected) =>
        new(parameter, value, $"{Describe(parameter, value, expected)}.");

    /// <summary>The error for an argument with a property whose value is wrong.</summary>
    public static ArgumentOutOfRangeException PropertyOutOfRange(
        string parameter,
        string property,
        object? value,
        string expected
    ) => new(parameter, value, $"{Describe($"{parameter}.{property}", value, expected)}.");

    /// <summary>A phrase such as "years is NaN; expected a number above 0".</summary>
    public static string Describe(string subject, object? value, string expected) =>
        $"{subject} is {Show(value)}; expected {expected}";

    /// <summary>What is expected of an enum, such as "one of Par, Zero".</summary>
    public static string OneOf<TEnum>()
        where TEnum : struct, Enum => $"one of {string.Join(", ", Enum.GetNames<TEnum>())}";

    /// <summary>A value as text that is the same in every culture, with dates in ISO 8601.</summary>
    public static string Show(object? value) =>
        value switch
        {
            null => "null",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
        };
}
