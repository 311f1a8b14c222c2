using CreditStream.Models;
using CreditStream.Models.Issuers;
using CreditStream.Models.JumpDiffusion;
using static CreditStream.Tests.Models.ModelFixtures;

namespace CreditStream.Tests.Models;

public class HedgeTests
{
    private const double Assets = 100;

    /// <summary>The positions are revalued on other paths than the hedge was found on, and over other moves.</summary>
    [Theory]
    [InlineData(55, 0.4)]
    [InlineData(75, 0)]
    public void The_hedge_offsets_a_small_move_and_a_default(double barrier, double jumpsPerYear)
    {
        var input = Example("jump-diffusion");
        input["barrier"] = barrier;
        input["jumps_per_year"] = jumpsPerYear;
        input["paths"] = 200_000;
        var output = Calculate("jump-diffusion", input);
        double Value(string name) => (double)output[name]["value"];
        var shares = Value("hedge_shares");
        var puts = Value("hedge_puts");

        var cds = new QuarterlyCds(5, DiscountCurve.Flat(Rate.FromFraction(0.04)));
        (double Cds, double Hedged) Revalue(double assets)
        {
            var firm = new JumpFirm(assets, barrier, 0.18, 0.04, jumpsPerYear, -0.2, 0.2);
            var prices = BridgeSimulation.Run(firm, years: 5, strike: 30, paths: 200_000, seed: 7, default);
            var (protection, annuity) = prices.Legs(cds, 0.4, null);
            var sold = (Value("premium_bp") / 1e4 * annuity) - protection;
            return (sold, sold + (shares * prices.Equity.Value) + (puts * prices.Put.Value));
        }

        var up = Revalue(Assets + 2);
        var down = Revalue(Assets - 2);
        Assert.InRange(Math.Abs((up.Hedged - down.Hedged) / (up.Cds - down.Cds)), 0, 0.05);

        var afterDefault = -0.6 + (puts * 30 * Math.Exp(-0.04 * 5));
        Assert.Equal(Revalue(Assets).Hedged, afterDefault, 0.005);
    }

    [Fact]
    public void A_put_with_no_strike_gives_no_hedge()
    {
        var input = Example("jump-diffusion");
        input["strike"] = 0;
        Assert.False(Calculate("jump-diffusion", input).ContainsKey("hedge_puts"));
    }

    [Fact]
    public void An_issuers_hedge_pays_the_loss_at_default()
    {
        var values = Ask("jump-diffusion", Issuer(100));
        var putsPay =
            (values.Get("hedge_puts_pct_of_notional") * Math.Exp(-0.04)) - values.Get("hedge_put_cost_pct_of_notional");
        Assert.Equal(60, putsPay - values.Get("hedge_shares_pct_of_notional"), 1e-6);
    }

    [Theory]
    [InlineData("jump-diffusion")]
    [InlineData("jdcev")]
    public void Every_figure_of_a_poor_fit_is_marked(string model)
    {
        var jagged = Issuer(100) with { Cds = [new(1, 600), new(3, 60), new(5, 100), new(10, 20)] };
        Assert.All(Ask(model, jagged), value => Assert.True(value.Doubts.HasFlag(FitDoubts.PoorFit)));
        Assert.All(Ask(model, Issuer(100)), value => Assert.Equal(FitDoubts.None, value.Doubts));
    }

    [Fact]
    public void A_leverage_near_one_or_far_from_the_shares_is_marked()
    {
        FitDoubts Doubts(IssuerSnapshot issuer) => Ask("jump-diffusion", issuer)[0].Doubts;
        var lone = Issuer(1) with { Cds = [new(5, 100)] };

        Assert.Equal(FitDoubts.ImplausibleLeverage, Doubts(lone with { Cds = [new(5, 15_000)] }));
        Assert.Equal(FitDoubts.ImplausibleLeverage, Doubts(lone with { Equity = new(10, 0.3, DebtPerShare: 120) }));
        Assert.Equal(FitDoubts.None, Doubts(lone with { Equity = new(10, 0.3, DebtPerShare: 6) }));
    }
}
