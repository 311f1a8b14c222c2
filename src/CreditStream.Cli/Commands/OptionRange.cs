using System.CommandLine.Parsing;
using System.Globalization;

namespace CreditStream.Cli.Commands;

/// <summary>Limits a numeric option to a range.</summary>
internal static class OptionRange
{
    /// <summary>Makes a number outside the range a parse error. Both ends are allowed.</summary>
    public static Option<T> Within<T>(this Option<T> option, double min, double max)
    {
        option.Validators.Add(result => Check(result, min, max));
        return option;
    }

    private static void Check(OptionResult result, double min, double max)
    {
        // The parser itself reports a value that is missing, repeated or not a number.
        if (result.Tokens is not [var token])
        {
            return;
        }

        if (!double.TryParse(token.Value, CultureInfo.InvariantCulture, out var value))
        {
            return;
        }

        // NaN fails both comparisons, and so is out of range.
        var isInRange = value >= min && value <= max;
        if (!isInRange)
        {
            var expected = $"a number from {min:#,0.###} to {max:#,0.###}";
            result.AddError($"{result.Option.Name} is {token.Value}; expected {expected}.");
        }
    }
}
