using static System.DayOfWeek;
using static CreditStream.Pricing.Dates.HolidayRules;

namespace CreditStream.Pricing.Dates;

/// <summary>The full closes of the US bond market that SIFMA recommends.</summary>
internal static class UsBondMarketHolidays
{
    private static readonly DateOnly[] SpecialClosures =
    [
        new(2004, 6, 11), // President Reagan's funeral
        new(2012, 10, 30), // Hurricane Sandy
        new(2018, 12, 5), // President George H. W. Bush's funeral
    ];

    /// <summary>Whether a weekday is a holiday. The answer for a weekend means nothing.</summary>
    public static bool Contains(DateOnly date) => SpecialClosures.Contains(date) || IsAnnualHoliday(date);

    private static bool IsAnnualHoliday(DateOnly date) =>
        date.Month switch
        {
            January => IsOnOrMondayAfter(date, 1) || IsMartinLutherKingDay(date),
            February => IsNth(date, 3, Monday), // Presidents' Day
            March or April => IsGoodFriday(date) && !OpensForJobsReport(date),
            May => IsLast(date, Monday), // Memorial Day
            June => date.Year >= 2022 && IsOnOrNearestWeekday(date, 19), // Juneteenth
            July => IsOnOrNearestWeekday(date, 4), // Independence Day
            September => IsNth(date, 1, Monday), // Labor Day
            October => IsNth(date, 2, Monday), // Columbus Day
            November => IsOnOrMondayAfter(date, 11) || IsNth(date, 4, Thursday), // Veterans Day and Thanksgiving
            December => IsOnOrNearestWeekday(date, 25), // Christmas
            _ => false,
        };

    private static bool IsMartinLutherKingDay(DateOnly dayInJanuary) =>
        dayInJanuary.Year >= 1983 && IsNth(dayInJanuary, 3, Monday);

    /// <summary>The market opens on a Good Friday that carries the monthly jobs report.</summary>
    private static bool OpensForJobsReport(DateOnly goodFriday) =>
        goodFriday.Year >= 1996 && IsNth(goodFriday, 1, Friday);
}
