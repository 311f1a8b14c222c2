namespace CreditStream.Pricing;

internal static class DateMath
{
    /// <summary>Model time is ACT/365F.</summary>
    public const double DaysPerYear = 365;

    public static bool IsMonthEnd(this DateOnly date) => date.Day == DateTime.DaysInMonth(date.Year, date.Month);

    public static DateOnly ToMonthEnd(this DateOnly date) =>
        new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));

    public static int DaysUntil(this DateOnly from, DateOnly to) => to.DayNumber - from.DayNumber;

    public static double YearsUntil(this DateOnly from, DateOnly to) => from.DaysUntil(to) / DaysPerYear;

    /// <summary>30/360 US. The end of February counts as day 30 only for a bond that pays on month ends.</summary>
    public static int Days30360(DateOnly from, DateOnly to, bool paysOnMonthEnds)
    {
        int first = from.Day,
            last = to.Day;
        if (paysOnMonthEnds && from.Month == 2 && from.IsMonthEnd())
        {
            first = 30;
            last = to.Month == 2 && to.IsMonthEnd() ? 30 : last;
        }

        first = Math.Min(first, 30);
        return (30 * MonthsBetween(from, to)) + (first == 30 ? Math.Min(last, 30) : last) - first;
    }

    public static int Days30E360(DateOnly from, DateOnly to) =>
        (30 * MonthsBetween(from, to)) + Math.Min(to.Day, 30) - Math.Min(from.Day, 30);

    /// <summary>Calendar months between the two dates' months, whatever their days.</summary>
    public static int MonthsBetween(DateOnly from, DateOnly to) => (12 * (to.Year - from.Year)) + to.Month - from.Month;
}
