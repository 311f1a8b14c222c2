namespace CreditStream.Tests.Files;

/// <summary>
/// Each market's own rule, from a bond list to the bond's row. The values are worked out from its formula.
/// </summary>
public sealed class ConventionTests : IDisposable
{
    private const string Header =
        "bond_id,currency,coupon_pct,maturity,frequency,day_count,accrual_start,first_coupon,penultimate_coupon,yield_convention,issuer";

    private readonly SmallMarket _market = new();

    public void Dispose() => _market.Dispose();

    [Theory]
    [InlineData("A,USD,5,2024-10-21,2,ACT/360,,,,", "2024-09-19,price,100.15", "yield_pct", 3.1587, 4)]
    [InlineData("A,EUR,4,2029-09-01,2,,,,,annual", "2024-06-12,yield,5.5", "clean_price", 93.5899, 4)]
    [InlineData("IT0000000007,EUR,4,2029-09-01,2,,,,,", "2024-06-12,yield,5.5", "clean_price", 93.5899, 4)]
    [InlineData("A,EUR,4,2029-09-01,2,,,,,annual", "2024-06-12,price,93.5899", "yield_pct", 5.5, 4)]
    [InlineData("A,CAD,6,2030-08-01,,,,,,", "2025-01-29,price,103", "accrued", 2.983562, 6)]
    [InlineData("A,CAD,6,2030-08-01,,,,,,street", "2025-01-29,price,103", "accrued", 6 * 183 / 365.0, 6)]
    [InlineData("A,CAD,6,2030-08-01,,,,,,", "2025-01-28,price,103", "accrued", 6 * 182 / 365.0, 6)]
    [InlineData("A,CAD,4,2025-02-01,,,,,,", "2024-08-05,yield,4.5", "clean_price", 99.743903, 6)]
    [InlineData("A,CAD,4,2025-02-01,,,,,,", "2024-08-05,price,99.743903", "yield_pct", 4.5, 4)]
    [InlineData("A,JPY,0.5,2029-03-20,,,,,,", "2024-03-01,yield,2.5", "clean_price", 91.0462, 4)]
    [InlineData("A,JPY,0.5,2029-03-20,,,,,,", "2024-03-01,yield,2.5", "accrued", 0.227397, 6)]
    [InlineData("A,JPY,0.5,2029-03-20,,,,,,", "2024-03-01,price,91.0462", "yield_pct", 2.5, 4)]
    [InlineData(
        "A,USD,6,2029-05-15,2,30/360,2023-02-15,2023-09-15,2028-09-15,",
        "2029-04-13,price,100",
        "accrued",
        3.516667,
        6
    )]
    [InlineData("A,USD,6,2029-05-15,2,30/360,,,2028-09-15,", "2029-04-13,price,100", "accrued", 3.516667, 6)]
    [InlineData("A,USD,6,2029-08-30,2,30/360,,,2029-02-28,", "2028-09-14,price,100", "accrued", 6 * 15 / 360.0, 6)]
    public void A_bond_follows_its_markets_rule(
        string terms,
        string quote,
        string column,
        double expected,
        int decimals
    ) => Assert.Equal(expected, Price(terms, quote).Number(column), 0.5 * Math.Pow(10, -decimals));

    [Fact]
    public void An_annual_yield_gives_the_spread_of_its_price()
    {
        var annual = Price("A,EUR,4,2029-09-01,2,,,,,annual", "2024-06-12,yield,5.5").Number("benchmark_spread_bp");
        var street = Price("A,EUR,4,2029-09-01,2,,,,,", "2024-06-12,yield,5.5").Number("benchmark_spread_bp");

        Assert.Equal(550 - (20_000 * (Math.Sqrt(1.055) - 1)), street - annual, 1e-6);
    }

    [Fact]
    public void A_penultimate_coupon_off_the_first_ones_cycle_is_rejected()
    {
        _market.With("bonds.csv", $"{Header}\nA,USD,6,2029-05-15,2,,,2023-09-15,2028-10-15,,ACME\n").Replay();

        Assert.Contains(
            "penultimate_coupon is 2028-10-15; expected a whole number of periods",
            _market.Result("rejected")[0]["detail"]
        );
    }

    private Dictionary<string, string> Price(string terms, string quote)
    {
        var cells = terms.Split(',');
        _market
            .With("bonds.csv", $"{Header}\n{terms},ACME\n")
            .With("curves.csv", $"time,currency,curve,tenor,rate_pct\n2024-01-02,{cells[1]},benchmark,10Y,0\n")
            .With("bond-quotes.csv", $"time,quote_type,bid,bond_id\n{quote},{cells[0]}\n")
            .Replay("--strict")
            .Succeeded();
        return Assert.Single(_market.Result("bond-spreads"));
    }
}
