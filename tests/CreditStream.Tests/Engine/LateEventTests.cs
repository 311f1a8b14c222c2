using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class LateEventTests
{
    /// <summary>About the annual yield of a twin on a flat continuous 1%.</summary>
    private const double OnePercentBp = 100.5;

    [Fact]
    public void An_older_quote_is_counted_and_changes_nothing()
    {
        using var run = Quoted().Send(Quote("A", 5, 110), Cds(5, 85));
        var (bonds, issuers) = (run.Bonds.Count, run.Issuers.Count);
        run.Send(Quote("A", 4, 150), Cds(4, 95));
        Assert.Equal((bonds, issuers, 2), (run.Bonds.Count, run.Issuers.Count, run.Pipeline.Counts.Of(Outcome.Late)));
    }

    [Fact]
    public void A_quote_with_the_same_time_corrects_and_a_repeat_does_nothing()
    {
        using var run = Quoted().Send(Quote("A", 0, 120), Quote("A", 0, 120), Cds(0, 80));
        Assert.Equal(130, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal((1, 2), (run.Pipeline.Counts.Of(Outcome.Corrected), run.Pipeline.Counts.Of(Outcome.Duplicate)));
    }

    [Fact]
    public void Another_instruments_earlier_quote_is_evaluated_as_of_the_latest()
    {
        using var run = Quoted().Send(Cds(10, 80), Quote("A", 5, 120));
        Assert.Equal(At(10), run.Last.Time);
        Assert.Equal(130, run.Last.BenchmarkSpreadBp, 1e-9);
    }

    [Fact]
    public void A_move_in_rates_leaves_old_prices_their_spreads()
    {
        using var run = Quoted().Send(Curve(CurveKind.Benchmark, 5, 1), Cds(6, 80));
        Assert.Equal(120, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal(2, run.Bonds.Count);
    }

    [Fact]
    public void A_late_quote_is_struck_against_the_curve_of_its_own_time()
    {
        using var run = Quoted().Send(Curve(CurveKind.Benchmark, 5, 1), Quote("A", 4, 130), Quote("B", 5, 230));
        Assert.Equal(130, run.Bonds[^2].BenchmarkSpreadBp, 1e-9);
        Assert.Equal(230 - OnePercentBp, run.Bonds[^1].BenchmarkSpreadBp, 0.2);
    }

    [Fact]
    public void A_late_curve_strikes_again_only_the_quotes_that_it_should_have_priced()
    {
        using var run = Quoted().Send(Quote("A", 4, 100), Quote("B", 6, 235), Curve(CurveKind.Benchmark, 5, 1));
        Assert.Equal(("B", At(6), 5), (run.Bonds[^1].Bond.Id, run.Bonds[^1].Time, run.Bonds.Count));
        Assert.Equal((335 - OnePercentBp) / 2, run.Last.BenchmarkSpreadBp, 0.1);
    }

    [Fact]
    public void A_late_curve_clears_the_false_jump_that_its_absence_caused()
    {
        using var run = Quoted().Send(Quote("A", 6, 302));
        Assert.Equal(Cautions.HeldBond, run.Last.Flags);
        run.Send(Curve(CurveKind.Benchmark, 5, 2), Curve(CurveKind.Swap, 5, 2));
        Assert.Equal(Cautions.None, run.Last.Flags);
        Assert.Equal(120, run.Last.BenchmarkSpreadBp, 0.2);
    }

    [Fact]
    public void Corrected_terms_strike_the_quote_again()
    {
        var atPar = MarketEvent.From(new BondQuote(At(1), "A", QuoteType.Price, 99.9, 100.1));
        using var run = Empty().Send(Define("A", 5), atPar, Cds(1, 80));
        Assert.Equal(300, run.Last.BenchmarkSpreadBp, 0.1);
        run.Send(MarketEvent.From(Terms("A", 5) with { Terms = Terms("A", 5).Terms with { CouponPct = 1 } }));
        Assert.Equal(100, run.Last.BenchmarkSpreadBp, 0.1);
        Assert.Equal(Cautions.None, run.Last.Flags);
    }

    [Fact]
    public void A_bond_that_is_withdrawn_or_moves_to_another_issuer_leaves_the_set()
    {
        using var run = Quoted().Send(MarketEvent.From(Terms("B", 7) with { Issuer = "OTHER" }));
        Assert.Equal(100, run.Last.BenchmarkSpreadBp, 1e-9);
        run.Send(MarketEvent.Withdrawal("B"), Quote("B", 1, 140));
        Assert.Equal("ACME", Assert.Single(run.Reports).Issuer);
        Assert.Equal(RejectionReason.UnknownBond, Assert.Single(run.Problems).Reason);
    }

    [Fact]
    public void The_curve_history_is_bounded_and_a_quote_beyond_it_is_rejected()
    {
        using var run = Quoted(new EngineSettings { CurveHistory = 3 })
            .Send(Enumerable.Range(1, 10).Select(minute => Curve(CurveKind.Benchmark, minute, 0)));
        Assert.Equal(3, run.Pipeline.Dispatcher.Book.Markets.Single().Benchmark.Quotes.Count());
        run.Send(Quote("A", 7.9, 110), Quote("B", 8, 150));
        Assert.Equal(RejectionReason.CurveExpired, Assert.Single(run.Problems).Reason);
        Assert.Equal(125, run.Last.BenchmarkSpreadBp, 1e-9);
    }
}
