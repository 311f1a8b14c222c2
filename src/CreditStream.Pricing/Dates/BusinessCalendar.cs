namespace CreditStream.Pricing.Dates;

/// <summary>The days on which a currency's bonds settle.</summary>
internal sealed class BusinessCalendar
{
    public static readonly BusinessCalendar UsBondMarket = new(UsBondMarketHolidays.Contains);
    public static readonly BusinessCalendar Target = new(TargetHolidays.Contains);
    public static readonly BusinessCalendar UnitedKingdom = new(UnitedKingdomHolidays.Contains);
    public static readonly BusinessCalendar WeekendsOnly = new(_ => false);

    private readonly Func<DateOnly, bool> _isHoliday;

    private BusinessCalendar(Func<DateOnly, bool> isHoliday) => _isHoliday = isHoliday;

    public static BusinessCalendar For(string currency) =>
        currency switch
        {
            "USD" => UsBondMarket,
            "EUR" => Target,
            "GBP" => UnitedKingdom,
            _ => WeekendsOnly,
        };

    public bool IsBusinessDay(DateOnly date)
    {
        var isWeekend = date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        return !isWeekend && !_isHoliday(date);
    }

    /// <summary>
    /// Moves by business days, backwards when negative. Zero gives the first business day on or after the date.
    /// </summary>
    public DateOnly Advance(DateOnly date, int businessDays)
    {
        var direction = businessDays < 0 ? -1 : 1;
        var remaining = Math.Abs(businessDays);
        while (remaining > 0 || !IsBusinessDay(date))
        {
            date = date.AddDays(direction);
            if (IsBusinessDay(date))
            {
                remaining--;
            }
        }

        return date;
    }
}
