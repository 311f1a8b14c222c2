namespace CreditStream.Pricing.Bonds;

/// <summary>What a currency's corporate bonds and curves usually do, for inputs that do not say.</summary>
internal static class MarketConventions
{
    private const int IsinLength = 12;

    // The first trade dates on which US corporate bonds settled at T+2 and at T+1.
    private static readonly DateOnly UsTwoDayCycle = new(2017, 9, 5);
    private static readonly DateOnly UsOneDayCycle = new(2024, 5, 28);

    public static int CouponFrequency(string currency) => currency is "USD" or "GBP" or "CAD" or "AUD" or "JPY" ? 2 : 1;

    public static DayCount BondDayCount(string currency) =>
        currency switch
        {
            "USD" => DayCount.Thirty360,
            "CHF" => DayCount.ThirtyE360,
            "CAD" or "JPY" => DayCount.Actual365Fixed,
            _ => DayCount.ActualActual,
        };

    public static YieldConvention BondYield(string currency) =>
        currency switch
        {
            "CAD" => YieldConvention.Canadian,
            "JPY" => YieldConvention.Japanese,
            _ => YieldConvention.Street,
        };

    /// <summary>The euro has several home markets, and only a bond's ISIN tells Italy's from the others.</summary>
    public static YieldConvention BondYield(string currency, string bondId, int frequency)
    {
        var hasItalianIsin = bondId is ['I', 'T', '0', ..] && bondId.Length == IsinLength;
        return currency == "EUR" && frequency > 1 && hasItalianIsin ? YieldConvention.Annual : BondYield(currency);
    }

    /// <summary>The day count of an overnight-index swap's annual fixed leg.</summary>
    public static DayCount SwapDayCount(string currency) =>
        currency is "GBP" or "CAD" or "AUD" or "JPY" ? DayCount.Actual365Fixed : DayCount.Actual360;

    /// <summary>Business days from trade to settlement.</summary>
    public static int SettlementDays(string currency, DateOnly tradeDate)
    {
        if (currency != "USD")
        {
            return 2;
        }

        if (tradeDate >= UsOneDayCycle)
        {
            return 1;
        }

        return tradeDate >= UsTwoDayCycle ? 2 : 3;
    }
}
