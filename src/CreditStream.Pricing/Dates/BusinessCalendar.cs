namespace CreditStream.Pricing;

/// <summary>The days on which a currency's bonds settle.</summary>
internal sealed class BusinessCalendar
{
    public static readonly BusinessCalendar UsBondMarket = new(Holidays.IsUsBondMarket);
    public static readonly BusinessCalendar Target = new(Holidays.IsTarget);
    public static readonly BusinessCalendar UnitedKingdom = new(Holidays.IsUnitedKingdom);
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

    public bool IsBusinessDay(DateOnly date) =>
        date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && !_isHoliday(date);

    /// <summary>Moves by business days, backwards when negative. Zero gives the first business day on or after the date.</summary>
    public DateOnly Advance(DateOnly date, int businessDays)
    {
        var step = businessDays < 0 ? -1 : 1;
        for (var left = Math.Abs(businessDays); left > 0 || !IsBusinessDay(date); )
        {
            date = date.AddDays(step);
            left -= IsBusinessDay(date) ? 1 : 0;
        }

        return date;
    }
}
