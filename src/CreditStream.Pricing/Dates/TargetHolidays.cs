using static CreditStream.Pricing.Dates.HolidayRules;

namespace CreditStream.Pricing.Dates;

/// <summary>The days on which TARGET, the euro's settlement system, is closed.</summary>
internal static class TargetHolidays
{
    /// <summary>Easter, Labour Day and 26 December are closing days from this year on.</summary>
    private const int FirstYearOfFullCalendar = 2000;

    /// <summary>Whether a weekday is a holiday. The answer for a weekend means nothing.</summary>
    public static bool Contains(DateOnly date)
    {
        var hasFullCalendar = date.Year >= FirstYearOfFullCalendar;
        return date switch
        {
            { Month: January, Day: 1 } => true,
            { Month: March or April } => hasFullCalendar && (IsGoodFriday(date) || IsEasterMonday(date)),
            { Month: May, Day: 1 } => hasFullCalendar,
            { Month: December, Day: 25 } => true,
            { Month: December, Day: 26 } => hasFullCalendar,
            { Month: December, Day: 31 } => date.Year is 1998 or 1999 or 2001,
            _ => false,
        };
    }
}
