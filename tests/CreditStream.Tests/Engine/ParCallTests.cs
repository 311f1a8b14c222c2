using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class ParCallTests
{
    private static readonly BondTerms Terms = new("EUR", 6, new DateOnly(2030, 1, 8)) { Frequency = 2 };

    [Theory]
    [InlineData(BondOption.Call, 6, null, Exclusion.None)]
    [InlineData(BondOption.MakeWhole, 3, 100.0, Exclusion.None)]
    [InlineData(BondOption.MakeWhole, null, null, Exclusion.None)]
    [InlineData(BondOption.Call, null, null, Exclusion.Callable)]
    [InlineData(BondOption.MakeWhole, 7, null, Exclusion.Callable)]
    [InlineData(BondOption.MakeWhole, 3, 101.0, Exclusion.Callable)]
    [InlineData(BondOption.None, 24, null, Exclusion.Callable)]
    public void Only_a_call_at_par_in_the_last_six_months_is_admitted(
        BondOption option,
        int? monthsEarly,
        double? price,
        Exclusion expected
    )
    {
        var bond = new Bond("A", "ACME", Terms)
        {
            Option = option,
            CallDate = monthsEarly is { } months ? Terms.Maturity.AddMonths(-months) : null,
            CallPrice = price,
        };
        using var run = Empty().Send(MarketEvent.From(bond), Quote("A", 0, 100));

        Assert.Equal(expected, run.Bonds[0].Exclusion);
    }

    [Theory]
    [InlineData(QuoteType.Price, 108, 6)]
    [InlineData(QuoteType.Price, 92, 0)]
    [InlineData(QuoteType.Yield, 4, 6)]
    [InlineData(QuoteType.Yield, 8, 0)]
    [InlineData(QuoteType.Spread, 50, 6)]
    [InlineData(QuoteType.Spread, 500, 0)]
    public void It_and_its_twin_are_priced_as_a_bullet_to_the_worst_date(
        QuoteType type,
        double mid,
        int worstMonthsEarly
    )
    {
        var callable = new Bond("A", "ACME", Terms) { CallDate = Terms.Maturity.AddMonths(-6) };
        var bullet = new Bond("B", "ACME", Terms with { Maturity = Terms.Maturity.AddMonths(-worstMonthsEarly) });
        CurvePoint[] steep = [new(Tenor.FromYears(1), 1), new(Tenor.FromYears(10), 5)];
        using var run = new Recorder().Send(
            MarketEvent.From(new CurveQuote(Start, "EUR", CurveKind.Benchmark, steep)),
            MarketEvent.From(callable),
            MarketEvent.From(bullet),
            MarketEvent.From(new BondQuote(Start, "A", type, mid, null)),
            MarketEvent.From(new BondQuote(Start, "B", type, mid, null))
        );

        Assert.Equal(run.Bonds[1].YieldPct, run.Bonds[0].YieldPct, 1e-10);
        Assert.Equal(run.Bonds[1].CleanPrice, run.Bonds[0].CleanPrice, 1e-10);
        Assert.Equal(run.Bonds[1].BenchmarkSpreadBp, run.Bonds[0].BenchmarkSpreadBp, 1e-8);
    }
}
