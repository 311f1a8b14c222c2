namespace CreditStream.Pricing.Dates;

/// <summary>The patterns in which holidays fall, for the calendars to share.</summary>
internal static class HolidayRules
{
    public const int January = 1;
    public const int February = 2;
    public const int March = 3;
    public const int April = 4;
    public const int May = 5;
    public const int June = 6;
    public const int July = 7;
    public const int August = 8;
    public const int September = 9;
    public const int October = 10;
    public const int November = 11;
    public const int December = 12;

    /// <summary>Whether a date is the n-th such weekday of its month, counting from 1.</summary>
    public static bool IsNth(DateOnly date, int n, DayOfWeek weekday)
    {
        var earlierWeeks = (date.Day - 1) / DateMath.DaysPerWeek;
        return date.DayOfWeek == weekday && earlierWeeks == n - 1;
    }

    /// <summary>Whether a date is the last such weekday of its month.</summary>
    public static bool IsLast(DateOnly date, DayOfWeek weekday) =>
        date.DayOfWeek == weekday && date.AddDays(DateMath.DaysPerWeek).Month != date.Month;

    /// <summary>Whether a date is a given day of its month, or the Monday after when that day is a Sunday.</summary>
    public static bool IsOnOrMondayAfter(DateOnly date, int day) =>
        date.Day == day || (date.Day == day + 1 && date.DayOfWeek == DayOfWeek.Monday);

    /// <summary>Like <see cref="IsOnOrMondayAfter"/>, and a Saturday moves to the Friday before.</summary>
    public static bool IsOnOrNearestWeekday(DateOnly date, int day) =>
        IsOnOrMondayAfter(date, day) || (date.Day == day - 1 && date.DayOfWeek == DayOfWeek.Friday);

    public static bool IsGoodFriday(DateOnly date) =>
        date.DayOfWeek == DayOfWeek.Friday && date == EasterSunday(date.Year).AddDays(-2);

    public static bool IsEasterMonday(DateOnly date) =>
        date.DayOfWeek == DayOfWeek.Monday && date == EasterSunday(date.Year).AddDays(1);

    /// <summary>By the Gregorian computus, Easter is the Sunday after the paschal full moon.</summary>
    private static DateOnly EasterSunday(int year)
    {
        var yearOfMetonicCycle = year % 19;
        var century = year / 100;
        var solarCorrection = century - (century / 4);
        var lunarCorrection = ((8 * century) + 13) / 25;
        var daysToFullMoon = ((19 * yearOfMetonicCycle) + 15 + solarCorrection - lunarCorrection) % 30;

        // The full moon is never later than 18 April, and never on that day twice in one cycle.
        if (daysToFullMoon == 29 || (daysToFullMoon == 28 && yearOfMetonicCycle > 10))
        {
            daysToFullMoon--;
        }

        var fullMoon = new DateOnly(year, March, 21).AddDays(daysToFullMoon);
        return fullMoon.AddDays(DateMath.DaysPerWeek - (int)fullMoon.DayOfWeek);
    }
}
