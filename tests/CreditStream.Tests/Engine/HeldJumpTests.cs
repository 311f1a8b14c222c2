using static CreditStream.Tests.Engine.Desk;

namespace CreditStream.Tests.Engine;

public class HeldJumpTests
{
    [Fact]
    public void One_bad_print_is_reported_and_never_reaches_the_spread()
    {
        using var run = Quoted().Send(Quote("A", 1, 500));
        Assert.True(run.Bonds[^1].Held);
        Assert.Equal(Cautions.HeldBond, run.Last.Flags);
        run.Send(Quote("B", 2, 140), Cds(3, 81), Quote("A", 4, 100));
        Assert.All(run.Issuers, spread => Assert.Equal(120, spread.BenchmarkSpreadBp, 1e-9));
        Assert.Equal(Cautions.None, run.Last.Flags);
    }

    [Theory]
    [InlineData(100, 199, false)]
    [InlineData(100, 201, true)]
    [InlineData(400, 590, false)]
    [InlineData(400, 610, true)]
    [InlineData(400, 190, true)]
    public void A_jump_passes_both_100_bp_and_half_the_level(double from, double to, bool held)
    {
        using var run = Empty().Send(Define("A", 5), Quote("A", 0, from), Quote("A", 1, to));
        Assert.Equal(held, run.Bonds[^1].Held);
    }

    [Theory]
    [InlineData("its next quote", 320)]
    [InlineData("another bond's jump", 520)]
    [InlineData("the CDS's jump", 320)]
    public void A_real_crash_gets_through_on_the_word_of(string witness, double spreadBp)
    {
        using var run = Quoted()
            .Send(
                Quote("A", 1, 500),
                witness switch
                {
                    "its next quote" => Quote("A", 2, 500),
                    "another bond's jump" => Quote("B", 2, 540),
                    _ => Cds(2, 480),
                }
            );
        Assert.Equal(spreadBp, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal(Cautions.None, run.Last.Flags);
    }

    [Fact]
    public void Half_the_move_is_enough_to_confirm_it()
    {
        using var run = Quoted().Send(Quote("A", 1, 220), Cds(2, 90));
        Assert.Equal(120, run.Last.BenchmarkSpreadBp, 1e-9);
        Assert.Equal(180, run.Send(Cds(3, 160)).Last.BenchmarkSpreadBp, 1e-9);
    }

    [Fact]
    public void A_CDS_jump_is_held_until_a_bond_follows()
    {
        using var run = Quoted().Send(Cds(1, 600));
        Assert.Equal((80, Cautions.HeldCds), (run.Last.CdsBp, run.Last.Flags));
        Assert.Equal((600, Cautions.None), (run.Send(Quote("B", 2, 640)).Last.CdsBp, run.Last.Flags));
    }

    [Fact]
    public void After_a_confirmed_crash_a_bond_not_quoted_since_is_believed_at_once()
    {
        using var run = Quoted().Send(Cds(1, 600), Cds(2, 601), Cds(3, 602), Quote("A", 4, 620));
        Assert.False(run.Bonds[^1].Held);
    }

    [Theory]
    [InlineData("a repeat")]
    [InlineData("a correction")]
    [InlineData("a jump the other way")]
    [InlineData("an ineligible bond")]
    [InlineData("a bond in its last year")]
    public void A_jump_is_not_confirmed_by(string witness)
    {
        using var run = Quoted()
            .Send(Define("S", 4, 1e6), Define("T", 0.2), Quote("S", 0, 100), Quote("T", 0, 100), Quote("A", 1, 500));
        run.Send(
            witness switch
            {
                "a repeat" => Quote("A", 1, 500),
                "a correction" => Quote("A", 1, 510),
                "a jump the other way" => Quote("B", 2, -100),
                "an ineligible bond" => Quote("S", 2, 500),
                _ => Quote("T", 2, 500),
            },
            Cds(3, 80)
        );
        Assert.Equal(120, run.Last.BenchmarkSpreadBp, 1e-9);
    }

    [Fact]
    public void Two_bad_prints_far_apart_do_not_confirm_each_other()
    {
        using var run = Quoted().Send(Quote("A", 1, 500), Quote("B", 2, 140), Quote("B", 60, 540));
        Assert.Equal(120, run.Last.BenchmarkSpreadBp, 1e-9);
    }

    [Fact]
    public void A_move_from_a_stale_quote_is_no_jump()
    {
        using var run = Quoted().Send(Quote("A", 32 * 1440, 500));
        Assert.False(run.Bonds[^1].Held);
    }
}
