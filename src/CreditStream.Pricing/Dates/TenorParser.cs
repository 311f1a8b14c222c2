using System.Globalization;

namespace CreditStream.Pricing.Dates;

/// <summary>Reads tenors as data vendors and central banks write them, without allocating.</summary>
internal static class TenorParser
{
    /// <summary>No real tenor is longer, and the limit lets the buffers live on the stack.</summary>
    private const int MaxLength = 24;

    /// <summary>This is over 100 years in any unit, and small enough that a length in days fits an int.</summary>
    private const double MaxCount = 40_000;

    /// <summary>What can stand on either side of the unit: a number, and a space or hyphen to set it off.</summary>
    private const string NumberAndSeparators = "0123456789., -";

    /// <summary>The US Treasury calls its six-week bill 1.5 months.</summary>
    private const double SixWeekBillMonths = 1.5;

    /// <summary>The tenor, which may be too long to be valid, or a tenor of zero when the text is not one.</summary>
    public static Tenor Parse(ReadOnlySpan<char> text)
    {
        // Most CDS quotes are for a few whole years, such as 5Y, so that form is tried first.
        if (text is [>= '1' and <= '9', 'Y'])
        {
            return Tenor.FromYears(text[0] - '0');
        }

        text = text.Trim();
        var unit = text.Trim(NumberAndSeparators);
        if (text.Length > MaxLength || unit.IsEmpty)
        {
            return default;
        }

        var number = text.StartsWith(unit) ? text[unit.Length..] : text[..^unit.Length].TrimEnd('-');
        return FromParts(number.Trim(), unit);
    }

    private static Tenor FromParts(ReadOnlySpan<char> number, ReadOnlySpan<char> unit)
    {
        Span<char> buffer = stackalloc char[MaxLength];
        var unitLength = unit.ToLowerInvariant(buffer);
        ReadOnlySpan<char> lowerCaseUnit = buffer[..unitLength];

        var count = ParseCount(number);
        return lowerCaseUnit switch
        {
            "y" or "yr" or "yrs" or "year" or "years" => WholeMonths(DateMath.MonthsPerYear * count),
            "m" or "mo" or "mos" or "mth" or "mths" or "month" or "months" => QuotedInMonths(count),
            "w" or "wk" or "wks" or "week" or "weeks" => WholeDays(DateMath.DaysPerWeek * count),
            "d" or "day" or "days" => WholeDays(count),
            "on" or "o/n" or "overnight" when number.IsEmpty => Tenor.FromDays(1),
            _ => default,
        };
    }

    /// <summary>Reads a number with a decimal point or comma, and gives 0 for anything else.</summary>
    private static double ParseCount(ReadOnlySpan<char> number)
    {
        Span<char> buffer = stackalloc char[MaxLength];
        number.Replace(buffer, ',', '.');
        var digits = buffer[..number.Length];
        if (!double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count))
        {
            return 0;
        }

        return count < MaxCount ? count : 0;
    }

    private static Tenor QuotedInMonths(double months) =>
        months == SixWeekBillMonths ? Tenor.FromDays(6 * DateMath.DaysPerWeek) : WholeMonths(months);

    private static Tenor WholeMonths(double months) =>
        double.IsInteger(months) ? Tenor.FromMonths((int)months) : default;

    private static Tenor WholeDays(double days) => double.IsInteger(days) ? Tenor.FromDays((int)days) : default;
}
