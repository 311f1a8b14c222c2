using System.Globalization;
using System.Text.RegularExpressions;

namespace CreditStream.Files.Cells;

/// <summary>Dates and times in the spellings of vendors and spreadsheets. No locale has any effect.</summary>
internal static partial class DateText
{
    /// <summary>The latest year that two digits stand for, unless a column has its own: 50 is then 1950.</summary>
    public const int DefaultLastYear = 2049;

    /// <summary>No spelling is this long, so a longer cell is not worth matching.</summary>
    private const int MaxLength = 64;

    /// <summary>Eight digits are a date such as 20240425, and not a count of days.</summary>
    private const int CompactDateLength = 8;

    // Spreadsheets count days from 1900. This range runs from 1954 to 2173, and other numbers are not taken as dates.
    private const double MinSerial = 20_000;
    private const double SerialLimit = 100_000;

    // Years have four digits. The last is left out, so that applying an offset cannot overflow a time.
    private const int MinYear = 1000;
    private const int MaxYear = 9998;

    /// <summary>
    /// An earlier date is a number in a cell with a date's format. Some workbooks count days from this year.
    /// </summary>
    private const int FirstRealYear = 1904;

    private const int MonthsInYear = 12;
    private const int MicrosecondDigits = 6;

    /// <summary>No time zone is further from UTC.</summary>
    private static readonly TimeSpan MaxOffset = TimeSpan.FromHours(14);

    private static readonly string[] MonthNames = DateTimeFormatInfo.InvariantInfo.MonthNames[..MonthsInYear];

    /// <summary>The date that a cell holds, or null.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="order">For 01/02/2024. With none, a date is read only if it can mean just one thing.</param>
    /// <param name="lastYear">The latest year that two digits can stand for.</param>
    public static ParsedDate? Parse(ReadOnlySpan<char> text, DateOrder order, int lastYear = DefaultLastYear)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        if (text.Length != CompactDateLength && TryParseSerial(text, out var serial))
        {
            return FromSerial(serial);
        }

        var match = Pattern().Match(text.ToString());
        if (!match.Success || DateOf(match, order, lastYear) is not { } date)
        {
            return null;
        }

        return match.Groups["hour"].Success ? WithTimeOfDay(date, match) : new ParsedDate(date);
    }

    /// <summary>Whether a cell is a date in some order, other than as a spreadsheet's count of days.</summary>
    public static bool IsWrittenAsDate(ReadOnlySpan<char> text) =>
        (Parse(text, DateOrder.Dmy) ?? Parse(text, DateOrder.Mdy)) is { IsSerial: false, Date.Year: >= FirstRealYear };

    /// <summary>
    /// The number in a cell that a spreadsheet shows as a date, as it shows 4.5 as noon on 4 January 1900.
    /// </summary>
    /// <param name="text">The cell.</param>
    /// <param name="mayBeTimeAlone">Whether a time with no date counts, which is how a number under 1 is shown.</param>
    public static double? ParseNumberShownAsDate(ReadOnlySpan<char> text, bool mayBeTimeAlone)
    {
        var parsed = Parse(text, DateOrder.Mdy) ?? (mayBeTimeAlone ? Parse($"1899-12-31 {text}", default) : null);
        if (parsed is not { IsSerial: false, Date.Year: >= 1899 and < FirstRealYear } shown)
        {
            return null;
        }

        // Spreadsheets count a 29 February 1900 that never was.
        var days = shown.Date.DayNumber - new DateOnly(1899, 12, 31).DayNumber;
        var serial = shown.Date >= new DateOnly(1900, 3, 1) ? days + 1 : Math.Max(days, 0);

        // A time is shown to the millisecond, which is the eighth decimal of a day.
        return Math.Round(serial + (shown.TimeOfDay?.TotalDays ?? 0), digits: 7);
    }

    /// <summary>The order that a cell proves, by being a date in only that one.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="isAmbiguous">Whether both orders give a date, and the two differ.</param>
    public static DateOrder ProvenOrder(ReadOnlySpan<char> text, out bool isAmbiguous)
    {
        var dayFirst = Parse(text, DateOrder.Dmy);
        var monthFirst = Parse(text, DateOrder.Mdy);
        isAmbiguous = dayFirst.HasValue && monthFirst.HasValue && dayFirst != monthFirst;
        if (dayFirst.HasValue == monthFirst.HasValue)
        {
            return DateOrder.Unknown;
        }

        return dayFirst.HasValue ? DateOrder.Dmy : DateOrder.Mdy;
    }

    private static bool TryParseSerial(ReadOnlySpan<char> text, out double serial) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out serial);

    private static ParsedDate? FromSerial(double serial)
    {
        if (serial is not (>= MinSerial and < SerialLimit))
        {
            return null;
        }

        var time = DateTime.FromOADate(serial);
        TimeSpan? timeOfDay = time.TimeOfDay == TimeSpan.Zero ? null : time.TimeOfDay;
        return new ParsedDate(DateOnly.FromDateTime(time), timeOfDay, IsSerial: true);
    }

    private static DateOnly? DateOf(Match match, DateOrder order, int lastYear)
    {
        var year = YearOf(match, lastYear);
        if (match.Groups["monthName"].Success)
        {
            return DateOrNull(year, MonthNamed(match.Groups["monthName"].Value), NumberOf(match, "day"));
        }

        if (match.Groups["left"].Success)
        {
            return DateInOrder(year, NumberOf(match, "left"), NumberOf(match, "right"), order);
        }

        return DateOrNull(year, NumberOf(match, "month"), NumberOf(match, "day"));
    }

    private static int YearOf(Match match, int lastYear)
    {
        var written = NumberOf(match, "year");
        if (match.Groups["year"].Length == 4)
        {
            return written;
        }

        return 2000 + written <= lastYear ? 2000 + written : 1900 + written;
    }

    /// <summary>The number of the month whose English name starts so, or 0.</summary>
    private static int MonthNamed(string start) =>
        1 + Array.FindIndex(MonthNames, name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    /// <summary>A date whose day and month are both numbers, and come before the year.</summary>
    private static DateOnly? DateInOrder(int year, int left, int right, DateOrder order)
    {
        if (order == DateOrder.Dmy || (order == DateOrder.Unknown && left > MonthsInYear))
        {
            return DateOrNull(year, month: right, day: left);
        }

        if (order == DateOrder.Mdy || right > MonthsInYear || left == right)
        {
            return DateOrNull(year, month: left, day: right);
        }

        return null;
    }

    private static DateOnly? DateOrNull(int year, int month, int day)
    {
        if (year is < MinYear or > MaxYear || month is < 1 or > MonthsInYear)
        {
            return null;
        }

        return day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }

    private static ParsedDate? WithTimeOfDay(DateOnly date, Match match)
    {
        var minute = NumberOf(match, "minute");
        var second = NumberOf(match, "second");
        var offset = OffsetOf(match);
        if (HourOf(match) is not { } hour || minute > 59 || second > 59 || offset?.Duration() > MaxOffset)
        {
            return null;
        }

        var timeOfDay = new TimeSpan(days: 0, hour, minute, second, milliseconds: 0, MicrosecondsOf(match));
        return new ParsedDate(date, timeOfDay, offset);
    }

    /// <summary>The hour on the 24-hour clock, or null if there is no such hour.</summary>
    private static int? HourOf(Match match)
    {
        var hour = NumberOf(match, "hour");
        var amOrPm = match.Groups["amOrPm"];
        if (!amOrPm.Success)
        {
            return hour <= 23 ? hour : null;
        }

        if (hour is 0 or > 12)
        {
            return null;
        }

        var isAfternoon = amOrPm.ValueSpan.Equals("PM", StringComparison.OrdinalIgnoreCase);
        return (hour % 12) + (isAfternoon ? 12 : 0);
    }

    /// <summary>Digits past the microsecond are dropped.</summary>
    private static int MicrosecondsOf(Match match)
    {
        var digits = match.Groups["fraction"].Value.PadRight(MicrosecondDigits, '0');
        return int.Parse(digits.AsSpan(0, MicrosecondDigits), CultureInfo.InvariantCulture);
    }

    private static TimeSpan? OffsetOf(Match match)
    {
        if (!match.Groups["zone"].Success)
        {
            return null;
        }

        var size = new TimeSpan(NumberOf(match, "offsetHours"), NumberOf(match, "offsetMinutes"), seconds: 0);
        return match.Groups["sign"].ValueSpan is "-" ? -size : size;
    }

    /// <summary>A part that was not written counts as 0.</summary>
    private static int NumberOf(Match match, string groupName)
    {
        var group = match.Groups[groupName];
        return group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        """
            ^(
                # 2024-04-25
                (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})

                # 20240425
              | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})

                # 2024-Apr-25
              | (?<year>[0-9]{4}) [-/\ ] (?<monthName>[a-z]{3,9}) [-/\ ] (?<day>[0-9]{1,2})

                # 25-Apr-24, or 25th April 2024
              | (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-/.\ ]{0,2} (?<monthName>[a-z]{3,9})
                [-/.,\ ]{0,2} (?<year>[0-9]{4}|[0-9]{2})

                # April 25, 2024
              | (?<monthName>[a-z]{3,9}) [-/.\ ]{1,2} (?<day>[0-9]{1,2}) (st|nd|rd|th)?
                [-/,\ ]{1,2} (?<year>[0-9]{4}|[0-9]{2})

                # 25.04.2024, or 4/25/24
              | (?<left>[0-9]{1,2}) [-/.] (?<right>[0-9]{1,2}) [-/.] (?<year>[0-9]{4}|[0-9]{2})
            )
            (
                # T21:00:00.5, or 9:00 PM
                (T|,?\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2})
                (: (?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]{1,9}))? )?
                \s* (?<amOrPm>AM|PM)? \s*

                # Z, +05:30, or GMT-5
                (?<zone>
                    Z | UTC | GMT
                  | (UTC|GMT)? (?<sign>[-+]) (?<offsetHours>[0-9]{1,2}) (:? (?<offsetMinutes>[0-5][0-9]))?
                )?
            )? \z
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
