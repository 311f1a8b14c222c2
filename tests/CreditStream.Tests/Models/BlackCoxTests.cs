using CreditStream.Models;
using CreditStream.Models.BlackCox;
using CreditStream.Models.Issuers;
using CreditStream.Models.JumpDiffusion;
using MathNet.Numerics.Distributions;
using static CreditStream.Tests.Models.ModelFixtures;

namespace CreditStream.Tests.Models;

public class BlackCoxTests
{
    [Fact]
    public void The_closed_form_agrees_with_time_stepping_once_the_barrier_is_moved_for_the_steps()
    {
        // Broadie, Glasserman and Kou: watching at intervals is like watching a barrier 0.5826·σ·√dt further off.
        var firm = new JumpFirm(100, 60 * Math.Exp(0.5826 * 0.25 / Math.Sqrt(24)), 0.25, 0.06, 0, 0, 0.1);
        var simulated = TimeSteppedJumps.Run(firm, 5, 0, 32_000, 24, 1);
        Assert.All([1.0, 3, 5], years =>
            AssertAgrees(
                BlackCoxFirm.FromAssets(100, 60, 0.25, 0.06).DefaultProbability(years),
                simulated.DefaultProbability(years)
            )
        );
    }

    [Fact]
    public void A_steady_fall_to_a_far_barrier_defaults_when_it_gets_there()
    {
        var model = new BlackCoxFirm(500, -100);
        Assert.Equal(0, model.DefaultProbability(4), 1e-12);
        Assert.Equal(0.5 + (1 / Math.Sqrt(2 * Math.PI) / (1000 / Math.Sqrt(5))), model.DefaultProbability(5), 1e-7);
        Assert.Equal(1, model.DefaultProbability(6), 1e-12);
    }

    [Fact]
    public void The_implied_distance_is_the_one_that_made_the_premium()
    {
        // By reflection, with no drift and no discounting.
        static double Defaulted(double years) => 2 * Normal.CDF(0, 1, -4 / Math.Sqrt(years));
        var annuity = Enumerable.Range(1, 20).Sum(j => (1 - ((Defaulted(j / 4.0) + Defaulted((j - 1) / 4.0)) / 2)) / 4);
        var values = Ask(
            "black-cox",
            Issuer(1) with
            {
                Riskless = DiscountCurve.Flat(Rate.FromFraction(0)),
                Cds = [new(5, 6000 * Defaulted(5) / annuity)],
            }
        );
        Assert.Equal(4, values.Get("distance_to_default_sd"), 1e-8);
        Assert.Equal(100 * Defaulted(10), values.Get("default_probability_pct", "10Y"), 1e-6);
    }

    [Fact]
    public void Equity_that_implies_the_markets_distance_leaves_no_gap_and_more_debt_opens_one()
    {
        var distance = Ask("black-cox", Issuer(120)).Get("distance_to_default_sd");
        var equity = new EquitySnapshot(50, 2 * Math.Log(2) / distance, 50);
        Assert.Equal(0, Ask("black-cox", Issuer(120) with { Equity = equity }).Get("equity_gap_bp", "5Y"), 1e-6);
        Assert.InRange(
            Ask("black-cox", Issuer(120) with { Equity = equity with { DebtPerShare = 100 } })
                .Get("equity_gap_bp", "5Y"),
            50,
            200
        );
        Assert.Contains(
            "equity.volatility is 0",
            Assert
                .Throws<ModelException>(() =>
                    Ask("black-cox", Issuer(120) with { Equity = equity with { Volatility = 0 } })
                )
                .Message
        );
    }
}
