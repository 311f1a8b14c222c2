using System.Globalization;
using System.Text.RegularExpressions;

namespace CreditStream.Files;

/// <summary>A date, with a time of day and an offset if they were written.</summary>
internal readonly record struct Stamp(
    DateOnly Date,
    TimeSpan? TimeOfDay = null,
    TimeSpan? Offset = null,
    bool IsSerial = false
);

/// <summary>Dates and times in the spellings of vendors and spreadsheets. No locale has any effect.</summary>
internal static partial class DateText
{
    private const int MaxLength = 64;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    /// <param name="text">The cell.</param>
    /// <param name="order">For 01/02/2024. With none, a date is read only if it can mean just one thing.</param>
    /// <param name="lastYear">The latest year that two digits can stand for.</param>
    public static Stamp? Parse(ReadOnlySpan<char> text, DateOrder order, int lastYear = 2049)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        if (
            text.Length != 8
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var serial)
        )
        {
            // A spreadsheet's day count, from 1954 to 2173.
            return serial is >= 20_000 and < 100_000 && DateTime.FromOADate(serial) is var at
                ? new Stamp(DateOnly.FromDateTime(at), at.TimeOfDay == default ? null : at.TimeOfDay, IsSerial: true)
                : null;
        }

        if (
            Pattern().Match(text.ToString()) is not { Success: true } match
            || DateOf(match, order, lastYear) is not { } date
        )
        {
            return null;
        }

        if (!match.Groups["hour"].Success)
        {
            return new Stamp(date);
        }

        var (hour, minute, second, half) = (
            Number(match, "hour"),
            Number(match, "minute"),
            Number(match, "second"),
            match.Groups["half"].Value.ToUpperInvariant()
        );
        var offset =
            new TimeSpan(Number(match, "offsetHours"), Number(match, "offsetMinutes"), 0)
            * (match.Groups["sign"].Value == "-" ? -1 : 1);
        var micros = int.Parse(
            match.Groups["fraction"].Value.PadRight(6, '0').AsSpan(0, 6),
            CultureInfo.InvariantCulture
        );
        return
            (half == "" ? hour > 23 : hour is 0 or > 12)
            || minute > 59
            || second > 59
            || offset.Duration() > TimeSpan.FromHours(14)
            ? null
            : new Stamp(
                date,
                new TimeSpan(0, half == "" ? hour : (hour % 12) + (half == "PM" ? 12 : 0), minute, second, 0, micros),
                match.Groups["zone"].Success ? offset : null
            );
    }

    /// <summary>The order that a cell proves. <paramref name="either"/> is set when both orders give a date and the dates differ.</summary>
    public static DateOrder Evidence(ReadOnlySpan<char> text, out bool either)
    {
        var (dayFirst, monthFirst) = (Parse(text, DateOrder.Dmy), Parse(text, DateOrder.Mdy));
        either = dayFirst is not null && monthFirst is not null && dayFirst != monthFirst;
        return (dayFirst is null) == (monthFirst is null) ? DateOrder.Unknown
            : dayFirst is null ? DateOrder.Mdy
            : DateOrder.Dmy;
    }

    private static DateOnly? DateOf(Match match, DateOrder order, int lastYear)
    {
        var (year, month, day) = (Number(match, "year"), Number(match, "month"), Number(match, "day"));
        if (match.Groups["name"] is { Success: true, Value: var name })
        {
            month = 1 + Array.FindIndex(Months, full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        }
        else if (match.Groups["first"].Success)
        {
            var (first, next) = (Number(match, "first"), Number(match, "next"));
            (day, month) =
                order == DateOrder.Dmy || (order == DateOrder.Unknown && first > 12) ? (first, next)
                : order == DateOrder.Mdy || next > 12 || first == next ? (next, first)
                : (0, 0);
        }

        year +=
            match.Groups["year"].Length == 4 ? 0
            : 2000 + year <= lastYear ? 2000
            : 1900;
        return
            year is >= 1000 and < 9999
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^(  (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})
              | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
              | (?<year>[0-9]{4}) [-/\ ] (?<name>[a-z]{3,9}) [-/\ ] (?<day>[0-9]{1,2})
              | (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-/.\ ]{0,2} (?<name>[a-z]{3,9}) [-/.,\ ]{0,2} (?<year>[0-9]{4}|[0-9]{2})
              | (?<name>[a-z]{3,9}) [-/.\ ]{1,2} (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-/,\ ]{1,2} (?<year>[0-9]{4}|[0-9]{2})
              | (?<first>[0-9]{1,2}) [-/.] (?<next>[0-9]{1,2}) [-/.] (?<year>[0-9]{4}|[0-9]{2}) )
            ( (T|,?\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]{1,9}))? )? \s* (?<half>AM|PM)? \s*
              (?<zone> Z | UTC | GMT | (UTC|GMT)? (?<sign>[-+]) (?<offsetHours>[0-9]{1,2}) (:? (?<offsetMinutes>[0-5][0-9]))? )? )? \z
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
