using CreditStream.Pricing.Dates;

namespace CreditStream.Tests.Pricing;

public class CalendarTests
{
    [Theory]
    [InlineData("USD")]
    [InlineData("EUR")]
    [InlineData("GBP")]
    public void Business_days_from_2000_to_2060_match_QLNet(string currency)
    {
        QLNet.Calendar reference = currency switch
        {
            "USD" => new QLNet.UnitedStates(QLNet.UnitedStates.Market.GovernmentBond),
            "EUR" => new QLNet.TARGET(),
            _ => new QLNet.UnitedKingdom(),
        };
        var differing = Enumerable
            .Range(0, 61 * 365)
            .Select(new DateOnly(2000, 1, 1).AddDays)
            .Where(day =>
                BusinessCalendar.For(currency).IsBusinessDay(day)
                != reference.isBusinessDay(new QLNet.Date(day.Day, day.Month, day.Year))
            );
        Assert.Empty(differing);
    }

    [Theory]
    [InlineData("USD", "2024-03-27", null, "2024-04-01")] // T+2 over Good Friday
    [InlineData("USD", "2024-05-24", null, "2024-05-29")] // the last T+2 trade, over Memorial Day
    [InlineData("USD", "2024-05-28", null, "2024-05-29")] // the first T+1 trade
    [InlineData("USD", "2016-03-01", null, "2016-03-04")]
    [InlineData("EUR", "2024-12-23", null, "2024-12-27")]
    [InlineData("SEK", "2024-12-23", null, "2024-12-25")]
    [InlineData("EUR", "2024-06-01", 0, "2024-06-03")]
    [InlineData("EUR", "2024-06-01", 2, "2024-06-04")]
    public void A_trade_settles_after_its_business_days(string currency, DateTime trade, int? days, DateTime settles) =>
        Assert.Equal(
            DateOnly.FromDateTime(settles),
            new BondTerms(currency, 5, new DateOnly(2030, 1, 1)) { SettlementDays = days }.SettlementDate(
                DateOnly.FromDateTime(trade)
            )
        );

    [Fact]
    public void A_when_issued_trade_settles_when_interest_starts() =>
        Assert.Equal(
            new DateOnly(2024, 5, 1),
            new BondTerms("USD", 5, new DateOnly(2030, 5, 1))
            {
                AccrualStart = new DateOnly(2024, 5, 1),
            }.SettlementDate(new DateOnly(2024, 4, 19))
        );
}
