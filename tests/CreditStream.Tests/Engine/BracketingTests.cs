using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class BracketingTests
{
    private const double Day = 1440;

    [Fact]
    public void The_line_is_read_at_five_years_with_its_scatter()
    {
        using var run = Empty()
            .Send(
                Define("A", 2),
                Define("B", 4),
                Define("C", 9),
                Quote("A", 0, 100),
                Quote("B", 0, 130),
                Quote("C", 0, 130),
                Cds(2, 80)
            );

        // The mean life is 5, so the line passes through the mean spread there; its slope is 90/26.
        Assert.Equal((BracketMethod.Regression, 3), (run.Last.Method, run.Last.BondsUsed));
        Assert.Equal(120, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal(Math.Sqrt((600 - (90.0 * 90 / 26)) / 3), run.Last.FitRmseBp.Value, 1e-9);
        Assert.Equal((TimeSpan.FromMinutes(2), TimeSpan.Zero), (run.Last.BondAge, run.Last.CdsAge));
    }

    [Fact]
    public void With_bonds_on_one_side_the_nearest_stands_alone()
    {
        using var run = Empty()
            .Send(Define("A", 5), Define("B", 8), Quote("A", 0, 100), Quote("B", 0, 190), Cds(0, 80));
        Assert.Equal((BracketMethod.Nearest, 1, null), (run.Last.Method, run.Last.BondsUsed, run.Last.FitRmseBp));
        Assert.Equal(100, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal([BondRole.Used, BondRole.NotNearest], run.Reports[0].Bonds.Select(bond => bond.Role));
    }

    [Theory]
    [InlineData(false, "B,a")]
    [InlineData(true, "A,B,a,b")]
    public void Each_year_keeps_its_largest_issue_and_then_its_lowest_id(bool keepAll, string used)
    {
        using var run = Empty(new EngineSettings { KeepAllBonds = keepAll })
            .Send(Define("b", 7.2), Define("a", 7.6), Define("A", 3.1, 5e8), Define("B", 3.8));
        run.Send("bABa".Select(id => Quote($"{id}", 0, 100)).Append(Cds(0, 80)));
        Assert.Equal(
            used,
            string.Join(',', run.Reports[0].Bonds.Where(bond => bond.Role == BondRole.Used).Select(bond => bond.BondId))
        );
    }

    [Fact]
    public void Bonds_enter_at_under_ten_years_and_leave_at_under_one()
    {
        using var run = Empty().Send(Define("A", 1), Define("B", 10), Quote("A", 0, 50), Quote("B", 0, 90), Cds(0, 40));
        Assert.Equal(50, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal(90, run.Send(Cds(Day, 40)).Last.BenchmarkSpreadBp, 1e-9);
    }

    [Theory]
    [InlineData("floating", Exclusion.NotFixedCoupon)]
    [InlineData("zero", Exclusion.ZeroCoupon)]
    [InlineData("secured", Exclusion.NotSeniorUnsecured)]
    [InlineData("subordinated", Exclusion.NotSeniorUnsecured)]
    [InlineData("call", Exclusion.Callable)]
    [InlineData("put", Exclusion.Puttable)]
    [InlineData("convertible", Exclusion.Convertible)]
    [InlineData("small", Exclusion.TooSmall)]
    [InlineData("just large enough", Exclusion.None)]
    [InlineData("unknown size", Exclusion.None)]
    [InlineData("make-whole", Exclusion.None)]
    [InlineData("admitted call", Exclusion.None)]
    public void Only_plain_senior_bonds_are_eligible(string kind, Exclusion exclusion)
    {
        var plain = Terms("A", 5);
        var bond = kind switch
        {
            "floating" => plain with { CouponType = CouponType.Floating },
            "zero" => plain with { Terms = plain.Terms with { CouponPct = 0 } },
            "secured" => plain with { Seniority = Seniority.Secured },
            "subordinated" => plain with { Seniority = Seniority.Subordinated },
            "call" or "admitted call" => plain with { Option = BondOption.Call },
            "put" => plain with { Option = BondOption.Put },
            "convertible" => plain with { Option = BondOption.Convertible },
            "small" => plain with { AmountOutstanding = 9_999_999 },
            "just large enough" => plain with { AmountOutstanding = 10_000_000 },
            "unknown size" => plain with { AmountOutstanding = null },
            _ => plain with { Option = BondOption.MakeWhole },
        };
        using var run = Empty(new EngineSettings { AdmitCallable = kind == "admitted call" })
            .Send(MarketEvent.From(bond), Cds(0, 80), Quote("A", 0, 100));
        Assert.Equal(exclusion, run.Reports[0].Bonds[0].Exclusion);
        Assert.Equal(exclusion == Exclusion.None ? 1 : 0, run.Issuers.Count);
        Assert.Equal(kind == "floating" ? 0 : 1, run.Bonds.Count);
    }

    [Fact]
    public void A_quote_counts_for_31_days_and_not_a_minute_more()
    {
        using var run = Quoted().Send(Quote("B", Day, 140), Cds(31 * Day, 80));
        Assert.Equal(2, run.Last.BondsUsed);
        Assert.Equal(1, run.Send(Cds((31 * Day) + 1, 80)).Last.BondsUsed);
        Assert.Equal(BondRole.Stale, run.Reports[0].Bonds[0].Role);
    }

    [Fact]
    public void An_issuer_that_cannot_be_measured_says_what_it_lacks()
    {
        using var run = new Recorder(new() { Counterparty = CounterpartyAdjustment.Proxy }).Send(Cds(0, 80, years: 3));
        Gaps After(params MarketEvent[] events) => run.Send(events).Reports[0].Gaps;

        Assert.Equal(Gaps.NoCds | Gaps.NoEligibleBond, After());
        Assert.Equal(Gaps.NoCds | Gaps.NoBondQuote, After(Define("A", 5)));
        Assert.Equal(Gaps.NoCurve, After(Cds(0, 80), Quote("A", 0, 100)));
        Assert.Equal(Gaps.NoCurve, After(Curve(CurveKind.Benchmark, 0, 0)));
        Assert.Empty(run.Issuers);
        Assert.Equal(Gaps.None, After(Curve(CurveKind.Swap, 0, 0)));
        Assert.Equal(Gaps.StaleBonds | Gaps.StaleCds, After(Curve(CurveKind.Swap, 32 * Day, 0)));
        Assert.Equal(Gaps.StaleCds, After(Quote("A", 32 * Day, 100)));
        Assert.Single(run.Issuers);
        Assert.Equal(Gaps.StaleBonds, After(Cds(64 * Day, 80)));
    }

    [Fact]
    public void Currencies_are_never_mixed()
    {
        using var run = Empty()
            .Send(
                Define("A", 5),
                Quote("A", 0, 100),
                MarketEvent.From(new CdsQuote(Start, "ACME", "USD", Tenor.FromYears(5), 80))
            );
        Assert.Empty(run.Issuers);
        Assert.Equal([Gaps.NoCds, Gaps.NoEligibleBond], run.Reports.Select(report => report.Gaps));
    }
}
