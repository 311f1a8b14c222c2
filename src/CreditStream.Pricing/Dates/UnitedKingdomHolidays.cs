using static System.DayOfWeek;
using static CreditStream.Pricing.Dates.HolidayRules;

namespace CreditStream.Pricing.Dates;

/// <summary>Bank holidays in England and Wales.</summary>
internal static class UnitedKingdomHolidays
{
    private static readonly DateOnly[] SpecialClosures =
    [
        new(1995, 5, 8), // The early May holiday, moved to VE Day
        new(1999, 12, 31), // The millennium
        new(2002, 6, 3), // The Golden Jubilee
        new(2002, 6, 4), // The spring holiday, moved
        new(2011, 4, 29), // The royal wedding
        new(2012, 6, 4), // The spring holiday, moved
        new(2012, 6, 5), // The Diamond Jubilee
        new(2020, 5, 8), // The early May holiday, moved to VE Day
        new(2022, 6, 2), // The spring holiday, moved
        new(2022, 6, 3), // The Platinum Jubilee
        new(2022, 9, 19), // Queen Elizabeth II's funeral
        new(2023, 5, 8), // King Charles III's coronation
    ];

    /// <summary>Whether a weekday is a holiday. The answer for a weekend means nothing.</summary>
    public static bool Contains(DateOnly date) => SpecialClosures.Contains(date) || IsAnnualHoliday(date);

    private static bool IsAnnualHoliday(DateOnly date) =>
        date.Month switch
        {
            January => IsNewYearHoliday(date),
            March or April => IsGoodFriday(date) || IsEasterMonday(date),
            May => IsEarlyMayHoliday(date) || IsSpringHoliday(date),
            August => IsLast(date, Monday), // The summer holiday
            December => IsChristmasOrBoxingDayHoliday(date),
            _ => false,
        };

    /// <summary>When 1 January falls on a weekend, the holiday is the Monday after.</summary>
    private static bool IsNewYearHoliday(DateOnly dayInJanuary) =>
        dayInJanuary is { Day: 1 } or { Day: 2 or 3, DayOfWeek: Monday };

    private static bool IsEarlyMayHoliday(DateOnly dayInMay)
    {
        var wasMoved = dayInMay.Year is 1995 or 2020;
        return !wasMoved && IsNth(dayInMay, 1, Monday);
    }

    private static bool IsSpringHoliday(DateOnly dayInMay)
    {
        var wasMoved = dayInMay.Year is 2002 or 2012 or 2022;
        return !wasMoved && IsLast(dayInMay, Monday);
    }

    /// <summary>Either day, when it falls on a weekend, is made up two days later.</summary>
    private static bool IsChristmasOrBoxingDayHoliday(DateOnly dayInDecember) =>
        dayInDecember is { Day: 25 or 26 } or { Day: 27 or 28, DayOfWeek: Monday or Tuesday };
}
