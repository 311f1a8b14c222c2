using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class QualityFlagTests
{
    [Theory]
    [InlineData(5.8, Cautions.None)]
    [InlineData(4.2, Cautions.None)]
    [InlineData(6.2, Cautions.FarLoneBond)]
    [InlineData(2, Cautions.FarLoneBond)]
    public void A_lone_bond_with_no_CDS_curve_is_flagged_over_a_year_from_five(double life, Cautions expected) =>
        Assert.Equal(expected, Market((life, 120)).Last.Flags);

    [Theory]
    [InlineData(1439, Cautions.None)]
    [InlineData(1440, Cautions.QuotesDaysApart)]
    public void Quotes_a_day_apart_are_flagged_whichever_is_older(double minutes, Cautions expected)
    {
        Assert.Equal(expected, Quoted().Send(Cds(minutes, 80)).Last.Flags);
        Assert.Equal(expected, Quoted().Send(Quote("A", minutes, 100), Quote("B", minutes, 140)).Last.Flags);
        Assert.Equal(expected, Quoted().Send(Quote("A", minutes, 100), Cds(minutes, 80)).Last.Flags);
    }

    [Fact]
    public void One_bond_decides_by_its_weight_or_by_lying_far_off_the_line()
    {
        Assert.Equal(Cautions.OneBondDecides, Market((4.9, 100), (9.5, 150)).Last.Flags);
        Assert.Equal(Cautions.OneBondDecides, Market((2, 90), (4, 110), (6, 600), (8, 150)).Last.Flags);

        Assert.Equal(Cautions.None, Market((4, 100), (9.5, 150)).Last.Flags);
        Assert.Equal(Cautions.None, Market((2, 70), (4, 125), (6, 110), (8, 165)).Last.Flags);
    }

    [Theory]
    [InlineData(763)]
    [InlineData(0.98)]
    public void A_lone_bond_at_an_absurd_price_says_so_in_its_row_and_in_its_issuers_status(double price)
    {
        using var run = Empty().Send(Define("A", 1.5), Cds(0, 80), Price("A", price));
        Assert.True(Assert.Single(run.Bonds).IsImplausible);
        Assert.Equal(Gaps.NoSolution | Gaps.ImplausibleSpread, run.Reports[0].Gaps);
    }

    [Theory]
    [InlineData(763, true)]
    [InlineData(9.8, true)]
    [InlineData(98, false)]
    public void An_absurd_price_among_good_ones_is_flagged(double price, bool expected)
    {
        using var run = Market((2, 90), (4, 110), (6, 130), (8, 150)).Send(Define("X", 7.5), Price("X", price));
        Assert.Equal((5, expected), (run.Last.BondsUsed, run.Last.Flags.HasFlag(Cautions.ImplausibleSpread)));
    }

    [Fact]
    public void A_distressed_issuer_is_not_implausible()
    {
        using var run = Empty().Send(Define("A", 5), Cds(0, 4000), Quote("A", 0, 7000));
        Assert.Equal(Cautions.None, run.Last.Flags);
    }

    private static MarketEvent Price(string id, double price) =>
        MarketEvent.From(new BondQuote(Start, id, QuoteType.Price, price, null));

    private static Recorder Market(params (double Life, double SpreadBp)[] bonds) =>
        Empty()
            .Send(bonds.SelectMany((bond, i) => new[] { Define($"B{i}", bond.Life), Quote($"B{i}", 0, bond.SpreadBp) }))
            .Send(Cds(0, 80));
}
