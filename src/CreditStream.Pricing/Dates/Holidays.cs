using static System.DayOfWeek;

namespace CreditStream.Pricing;

/// <summary>Holiday rules. Each is asked about weekdays only.</summary>
internal static class Holidays
{
    private static readonly DateOnly[] UsClosures = [new(2004, 6, 11), new(2012, 10, 30), new(2018, 12, 5)];

    private static readonly DateOnly[] UkClosures =
    [
        new(1995, 5, 8),
        new(1999, 12, 31),
        new(2002, 6, 3),
        new(2002, 6, 4),
        new(2011, 4, 29),
        new(2012, 6, 4),
        new(2012, 6, 5),
        new(2020, 5, 8),
        new(2022, 6, 2),
        new(2022, 6, 3),
        new(2022, 9, 19),
        new(2023, 5, 8),
    ];

    /// <summary>The full closes that SIFMA recommends.</summary>
    public static bool IsUsBondMarket(DateOnly date) =>
        UsClosures.Contains(date)
        || date.Month switch
        {
            1 => OnOrMondayAfter(date, 1) || (date.Year >= 1983 && IsNth(date, 3, Monday)),
            2 => IsNth(date, 3, Monday),

            // The market opens on a Good Friday that carries the monthly jobs report.
            3 or 4 => DaysFromEaster(date) == -2 && !(date.Year >= 1996 && date.Day <= 7),
            5 => IsLast(date, Monday),
            6 => date.Year >= 2022 && OnOrNearestWeekday(date, 19),
            7 => OnOrNearestWeekday(date, 4),
            9 => IsNth(date, 1, Monday),
            10 => IsNth(date, 2, Monday),
            11 => OnOrMondayAfter(date, 11) || IsNth(date, 4, Thursday),
            12 => OnOrNearestWeekday(date, 25),
            _ => false,
        };

    public static bool IsTarget(DateOnly date) =>
        (date.Month, date.Day) switch
        {
            (1, 1) or (12, 25) => true,
            (5, 1) or (12, 26) => date.Year >= 2000,
            (12, 31) => date.Year is 1998 or 1999 or 2001,
            _ => date.Year >= 2000 && DaysFromEaster(date) is -2 or 1,
        };

    /// <summary>Bank holidays in England and Wales.</summary>
    public static bool IsUnitedKingdom(DateOnly date) =>
        UkClosures.Contains(date)
        || date.Month switch
        {
            1 => date.Day == 1 || (date.Day <= 3 && date.DayOfWeek == Monday),
            3 or 4 => DaysFromEaster(date) is -2 or 1,
            5 => (IsNth(date, 1, Monday) && date.Year is not (1995 or 2020))
                || (IsLast(date, Monday) && date.Year is not (2002 or 2012 or 2022)),
            8 => IsLast(date, Monday),
            12 => date.Day is 25 or 26 || (date.Day is 27 or 28 && date.DayOfWeek is Monday or Tuesday),
            _ => false,
        };

    private static bool IsNth(DateOnly date, int n, DayOfWeek day) => date.DayOfWeek == day && (date.Day + 6) / 7 == n;

    private static bool IsLast(DateOnly date, DayOfWeek day) =>
        date.DayOfWeek == day && date.AddDays(7).Month != date.Month;

    private static bool OnOrMondayAfter(DateOnly date, int day) =>
        date.Day == day || (date.Day == day + 1 && date.DayOfWeek == Monday);

    private static bool OnOrNearestWeekday(DateOnly date, int day) =>
        OnOrMondayAfter(date, day) || (date.Day == day - 1 && date.DayOfWeek == Friday);

    /// <summary>By the Gregorian computus: the Sunday after the paschal full moon.</summary>
    private static int DaysFromEaster(DateOnly date)
    {
        int golden = date.Year % 19,
            century = date.Year / 100;
        var moon = ((19 * golden) + 15 + century - (century / 4) - (((8 * century) + 13) / 25)) % 30;
        moon -= moon == 29 || (moon == 28 && golden > 10) ? 1 : 0;
        var fullMoon = new DateOnly(date.Year, 3, 21).AddDays(moon);
        return fullMoon.AddDays(7 - (int)fullMoon.DayOfWeek).DaysUntil(date);
    }
}
