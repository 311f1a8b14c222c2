namespace CreditStream.Pricing.Dates;

/// <summary>Counts the days, months and years between dates.</summary>
internal static class DateMath
{
    /// <summary>Model time is ACT/365F.</summary>
    public const double DaysPerYear = 365;

    /// <summary>The length of a year under ACT/360 and the 30/360 conventions.</summary>
    public const double DaysPer360Year = 360;

    public const int MonthsPerYear = 12;
    public const int DaysPerWeek = 7;

    private const int February = 2;

    public static bool IsMonthEnd(this DateOnly date) => date.Day == DateTime.DaysInMonth(date.Year, date.Month);

    public static DateOnly ToMonthEnd(this DateOnly date) =>
        new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));

    public static int DaysUntil(this DateOnly from, DateOnly to) => to.DayNumber - from.DayNumber;

    /// <summary>The time between two dates in ACT/365F years.</summary>
    public static double YearsUntil(this DateOnly from, DateOnly to) => from.DaysUntil(to) / DaysPerYear;

    /// <summary>The days between two dates, not counting any 29 February after the first.</summary>
    public static int DaysWithoutLeapDays(DateOnly from, DateOnly to) =>
        from.DaysUntil(to) - (LeapDaysThrough(to) - LeapDaysThrough(from));

    /// <summary>30/360 US. The end of February counts as day 30 only for a bond that pays on month ends.</summary>
    public static int Days30360(DateOnly from, DateOnly to, bool paysOnMonthEnds)
    {
        var fromDay = Math.Min(from.Day, 30);
        var toDay = to.Day;
        if (paysOnMonthEnds && IsEndOfFebruary(from))
        {
            fromDay = 30;
            if (IsEndOfFebruary(to))
            {
                toDay = 30;
            }
        }

        if (fromDay == 30)
        {
            toDay = Math.Min(toDay, 30);
        }

        return (30 * MonthsBetween(from, to)) + toDay - fromDay;
    }

    /// <summary>30E/360, in which the 31st always counts as the 30th.</summary>
    public static int Days30E360(DateOnly from, DateOnly to)
    {
        var fromDay = Math.Min(from.Day, 30);
        var toDay = Math.Min(to.Day, 30);
        return (30 * MonthsBetween(from, to)) + toDay - fromDay;
    }

    /// <summary>Calendar months between the two dates' months, whatever their days.</summary>
    public static int MonthsBetween(DateOnly from, DateOnly to) =>
        (MonthsPerYear * (to.Year - from.Year)) + to.Month - from.Month;

    private static int LeapDaysThrough(DateOnly date)
    {
        var isPastLeapDay = date.Month > February || date is { Month: February, Day: 29 };
        var years = isPastLeapDay ? date.Year : date.Year - 1;
        return (years / 4) - (years / 100) + (years / 400);
    }

    private static bool IsEndOfFebruary(DateOnly date) => date.Month == February && date.IsMonthEnd();
}
