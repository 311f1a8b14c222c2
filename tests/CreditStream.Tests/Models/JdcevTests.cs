using CreditStream.Models;
using CreditStream.Models.Issuers;
using CreditStream.Models.Jdcev;
using static CreditStream.Tests.Models.ModelFixtures;

namespace CreditStream.Tests.Models;

public class JdcevTests
{
    private static readonly JdcevParameters Published = new(
        0.0313,
        0.0357,
        0.0004,
        0.0017,
        0.3466,
        -0.777,
        1,
        0.4971,
        new Vasicek(0.1449, 0.0347, 0.0133, 0.0147)
    );

    [Fact]
    public void The_published_bond_costs_what_was_published_and_each_finer_mesh_quarters_the_error()
    {
        var result = Calculate("jdcev-bond", Example("jdcev-bond"));
        Assert.Equal(103.575, (double)result["price"], 0.005);
        var prices = result["meshes"].AsArray().Select(mesh => (double)mesh["price"]).ToList();
        Assert.All([0, 1], i =>
            Assert.InRange((prices[i + 1] - prices[i]) / (prices[i + 2] - prices[i + 1]), 3.5, 4.5)
        );
    }

    [Theory]
    [InlineData(-0.9)]
    [InlineData(0.9)]
    public void The_cross_term_agrees_with_simulation(double rho)
    {
        var model = Published with
        {
            A1 = 0,
            A2 = 0.3 * Math.Pow(40, 0.777),
            S0 = 40,
            Rho = rho,
            Rates = Published.Rates with { Delta = 0.03 },
        };
        var simulated = JdcevSimulation.Price(model, 3.25, 5, 0.4, 8000, 24);
        AssertAgrees(Price(model), simulated);
        Assert.True(
            Math.Abs(Price(model with { Rho = 0 }) - simulated.Value) > 5 * simulated.StandardError,
            "The simulation is too coarse to see the cross term."
        );
    }

    [Fact]
    public void With_a_constant_intensity_a_zero_is_Vasiceks_times_survival()
    {
        var model = Published with { B1 = 0, B2 = 0.02, C = 0 };
        var expected = new QLNet.Vasicek(0.0147, 0.1449, 0.0347, 0.0133).discountBond(0, 5, 0.0147);
        Assert.Equal(expected, model.Rates.Discount(5), 1e-12);
        Assert.Equal(
            100 * expected * Math.Exp(-0.1),
            JdcevPde.Value(
                model,
                BondClaim.Bullet(0, 1, 5, RecoveryRate.FromFraction(0)),
                new Mesh(2),
                CancellationToken.None
            ),
            1e-3
        );
    }

    [Theory]
    [InlineData(50)]
    [InlineData(400)]
    public void A_bond_that_pays_the_riskless_rate_plus_a_flat_premium_is_worth_about_par(double premiumBp)
    {
        // The CDS pays accrued premium at default and the bond does not, which costs half a coupon times the chance of
        // default.
        var terms = new BondTerms("EUR", (400 * (Math.Exp(0.01) - 1)) + (premiumBp / 100), Today.AddYears(5))
        {
            Frequency = 4,
            SettlementDays = 0,
        };
        var issuer = Issuer(1, new BondSnapshot("B", terms, Today, 97)) with
        {
            Cds = [new(1, premiumBp), new(3, premiumBp), new(5, premiumBp)],
        };
        var values = Ask("jdcev", issuer);
        var lostCoupon = terms.CouponPct / 8 * (1 - Math.Exp(-5 * premiumBp / 6000));
        Assert.Equal(100 - lostCoupon, values.Get("default_only_price_per_100", "B"), premiumBp / 2000);
        Assert.Equal(3 - lostCoupon, values.Get("price_gap_per_100", "B"), premiumBp / 2000);
    }

    [Theory]
    [InlineData(0, 2031, 8, 15)]
    [InlineData(7, 2029, 3, 17)]
    [InlineData(0, 2054, 11, 15)]
    public void With_next_to_no_default_risk_a_bond_is_its_riskless_twin_even_on_a_curve_that_Vasicek_cannot_fit(
        int exDividendDays,
        int year,
        int month,
        int day
    )
    {
        var terms = new BondTerms("GBP", 5, new DateOnly(year, month, day))
        {
            ExDividendDays = exDividendDays,
            SettlementDays = 0,
        };
        var humped = new DiscountCurve([0, 1, 3, 10], [0, -0.05, -0.1, -0.45]);
        var values = Ask(
            "jdcev",
            Issuer(1, new BondSnapshot("B", terms, Today, 100)) with
            {
                Riskless = humped,
                Cds = [new(5, 0.01)],
            }
        );
        var bond = new SettledBond(terms, Today);
        Assert.Equal(
            bond.DirtyPriceFromCurve(humped, Today) - bond.Accrued,
            values.Get("default_only_price_per_100", "B"),
            0.02
        );
        Assert.InRange(values.Get("rate_fit_error_bp"), 10, 100);
    }

    [Fact]
    public void Calibration_follows_a_bent_curve_and_reports_one_that_it_cannot_follow()
    {
        CdsPoint[] bent = [new(0.5, 12), new(1, 15), new(3, 40), new(5, 75), new(10, 105), new(30, 110)];
        var values = Ask("jdcev", Issuer(1) with { Cds = bent });
        Assert.All(bent, point =>
            Assert.Equal(point.PremiumBp, values.Get("premium_bp", ModelValue.Horizon(point.Years)), 0.05)
        );

        // The first five years alone make the ten-year premium more than half of 300 bp.
        Assert.InRange(
            Ask("jdcev", Issuer(1) with { Cds = [new(5, 300), new(10, 50)] }).Get("fit_error_bp"),
            100 / Math.Sqrt(2),
            150
        );
    }

    [Fact]
    public void A_bond_that_settles_after_maturity_gets_no_price() =>
        Assert.DoesNotContain(
            Ask("jdcev", Issuer(80, new BondSnapshot("B", new BondTerms("EUR", 3, Today.AddDays(1)), Today, 100))),
            value => value.Subject == "B"
        );

    private static double Price(JdcevParameters model) =>
        JdcevPde.Value(
            model,
            BondClaim.Bullet(3.25, 1, 5, RecoveryRate.FromFraction(0.4)),
            new Mesh(1),
            CancellationToken.None
        );
}
