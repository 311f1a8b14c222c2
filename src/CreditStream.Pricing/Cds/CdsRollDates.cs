using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing.Cds;

/// <summary>The dates on which standard CDS pay and mature: the 20th of March, June, September and December.</summary>
internal static class CdsRollDates
{
    private const int RollDay = 20;
    private const int MonthsPerQuarter = 3;

    public static DateOnly Next(DateOnly roll) => roll.AddMonths(MonthsPerQuarter);

    public static DateOnly Previous(DateOnly roll) => roll.AddMonths(-MonthsPerQuarter);

    public static DateOnly OnOrBefore(DateOnly date)
    {
        var monthsSinceRollMonth = date.Month % MonthsPerQuarter;
        var roll = new DateOnly(date.Year, date.Month, RollDay).AddMonths(-monthsSinceRollMonth);
        return roll > date ? Previous(roll) : roll;
    }

    /// <summary>The date itself, or the Monday after when it is on a weekend. Holidays are ignored.</summary>
    public static DateOnly FollowingWeekday(DateOnly date) => BusinessCalendar.WeekendsOnly.Advance(date, 0);
}
