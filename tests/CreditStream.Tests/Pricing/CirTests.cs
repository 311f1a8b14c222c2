using CreditStream.Pricing.Longstaff;
using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics;

namespace CreditStream.Tests.Pricing;

public class CirTests
{
    private static readonly List<Dictionary<string, string>> Vectors = Csv.Read(Repository.Sample("cir.csv"));

    private static readonly Gen<CirParameters> AnyParameters =
        from alpha in Gen.OneOf(Gen.Constant(0.0), Seeded.Scale(1e-5, 0.1))
        from beta in Gen.OneOf(Gen.Constant(0.0), Seeded.Scale(1e-6, 3))
        from sigma in Gen.OneOf(Gen.Constant(0.0), Seeded.Scale(1e-6, 0.6))
        select new CirParameters(alpha, beta, sigma);

    public static TheoryData<int> VectorRows => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(VectorRows))]
    public void Survival_both_premia_and_the_bond_price_match_values_computed_at_90_digits(int index)
    {
        var row = Vectors[index];
        var cir = new CirParameters(row.Number("alpha"), row.Number("beta"), row.Number("sigma"));
        var intensity = row.Number("lambda");
        var loss = row.Number("loss");
        var years = row.Number("maturity");
        Assert.Equal(row.Number("survival"), cir.Survival(intensity, years), 1e-12);
        Assert.Equal(
            row.Number("bond_price"),
            new LongstaffModel(cir, row.Number("eta")).Price(
                DiscountCurve.Flat(Rate.FromFraction(row.Number("rate"))),
                years,
                row.Number("coupon"),
                intensity,
                row.Number("gamma"),
                loss
            ),
            1e-12
        );
        foreach (
            var (formula, column) in new[]
            {
                (PremiumFormula.Continuous, "premium"),
                (PremiumFormula.Quarterly, "quarterly_premium"),
            }
        )
        {
            var premium = new CirPremium(
                cir,
                DiscountCurve.Flat(Rate.FromFraction(row.Number("rate"))),
                years,
                formula
            );
            Assert.Equal(row.Number(column), premium.PremiumFromIntensity(intensity, loss), 1e-12);
            Assert.Equal(intensity, premium.IntensityFromPremium(row.Number(column), loss), 1e-11);
        }
    }

    [Fact]
    public void With_no_dynamics_the_premium_is_loss_times_intensity() =>
        Assert.Equal(
            0.02,
            new CirPremium(
                new CirParameters(0, 0, 0),
                DiscountCurve.Flat(Rate.FromFraction(0.03)),
                5
            ).IntensityFromPremium(0.012, 0.6),
            1e-14
        );

    [Fact]
    public void The_public_conversions_take_and_give_their_units()
    {
        // With no dynamics the intensity is constant, so 120 bp at a loss of 60% is an intensity of 2%.
        var cds = new CirPremium(new CirParameters(0, 0, 0), DiscountCurve.Flat(Rate.FromPercent(3)), 5);
        var recovery = RecoveryRate.FromFraction(0.4);
        Assert.Equal(2, cds.IntensityFromPremium(new BasisPoints(120), recovery).Percent, 1e-12);
        Assert.Equal(120, cds.PremiumFromIntensity(Rate.FromPercent(2), recovery).Bp, 1e-10);
        Assert.Equal(1 - Math.Exp(-0.1), cds.DefaultProbability(Rate.FromPercent(2)), 1e-15);
    }

    [Fact]
    public void Every_premium_in_range_comes_back_from_its_intensity() =>
        Seeded.ForAll(
            from cir in AnyParameters
            from bp in Gen.OneOf(Seeded.Between(-1000, 0), Seeded.Scale(0.1, 50_000), Gen.Elements(-1000.0, 0, 50_000))
            from loss in Seeded.Between(0.3, 1)
            from rate in Seeded.Between(-0.02, 0.12)
            select (cir, bp, loss, rate),
            1500,
            c =>
            {
                var premium = new CirPremium(c.cir, DiscountCurve.Flat(Rate.FromFraction(c.rate)), 5);
                Assert.Equal(
                    c.bp,
                    1e4 * premium.PremiumFromIntensity(premium.IntensityFromPremium(c.bp / 1e4, c.loss), c.loss),
                    1e-7
                );
            }
        );

    [Fact]
    public void Every_intensity_comes_back_from_its_premium() =>
        Seeded.ForAll(
            from cir in AnyParameters
            from intensity in Gen.OneOf(Seeded.Between(-0.1, 0.3), Seeded.Scale(1e-5, 8))
            from formula in Gen.Elements(Enum.GetValues<PremiumFormula>())
            select (cir, intensity, formula),
            1500,
            c =>
            {
                var premium = new CirPremium(c.cir, DiscountCurve.Flat(Rate.FromFraction(0.04)), 5, c.formula);
                Assert.Equal(
                    c.intensity,
                    premium.IntensityFromPremium(premium.PremiumFromIntensity(c.intensity, 0.6), 0.6),
                    1e-10
                );
            }
        );

    [Fact]
    public void An_intensity_does_not_depend_on_which_premia_were_solved_before_it()
    {
        CirPremium Fresh() => new(CirParameters.Default, DiscountCurve.Flat(Rate.FromFraction(0.04)), 5);
        var used = Fresh();
        for (var premium = 5.0; premium > 0.01; premium *= 0.97)
        {
            var intensity = used.IntensityFromPremium(premium, 0.6);
            Assert.Equal(Fresh().IntensityFromPremium(premium, 0.6), intensity);
            Assert.Equal(1, used.PremiumFromIntensity(intensity, 0.6) / premium, 1e-12);
        }
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(0.01)]
    [InlineData(0.24)]
    [InlineData(8)]
    [InlineData(100)]
    public void On_a_kinked_curve_the_intensity_matches_the_textbook_formula_integrated_adaptively(double intensity)
    {
        const double A = 0.004;
        const double Beta = 0.3;
        const double S = 0.08;
        var phi = Math.Sqrt((2 * S * S) + (Beta * Beta));
        var kappa = (Beta + phi) / (Beta - phi);
        (double Q, double F) At(double t)
        {
            var r = (1 - kappa) / (1 - (kappa * Math.Exp(phi * t)));
            var a = Math.Exp(A * (Beta + phi) * t / (S * S)) * Math.Pow(r, 2 * A / (S * S));
            var b = ((Beta - phi) / (S * S)) + (2 * phi / (S * S * (1 - (kappa * Math.Exp(phi * t)))));
            var g = A / phi * (Math.Exp(phi * t) - 1) * a * r;
            var h = Math.Exp(phi * t) * a * r * r;
            return (a * Math.Exp(b * intensity), Math.Exp(b * intensity) * (g + (h * intensity)));
        }

        double[] pillars = [0, 0.1, 0.7, 2, 3.3, 5];
        var curve = new DiscountCurve(pillars, [0, -0.02, -0.01, -0.2, -0.19, -0.4]);
        double Integral(Func<double, double> f) =>
            pillars
                .Zip(pillars[1..])
                .Sum(p => Integrate.GaussKronrod(t => f(t) * curve.Discount(t), p.First, p.Second, 1e-12));

        var premium = 0.6 * Integral(t => At(t).F) / Integral(t => At(t).Q);
        Assert.Equal(
            1,
            new CirPremium(new CirParameters(A, Beta, S), curve, 5).IntensityFromPremium(premium, 0.6) / intensity,
            1e-9
        );
    }

    [Fact]
    public void A_quarterly_premium_above_eight_times_the_loss_has_no_intensity() =>
        Assert.Equal(
            double.NaN,
            new CirPremium(
                CirParameters.Default,
                DiscountCurve.Flat(Rate.FromFraction(0.04)),
                5,
                PremiumFormula.Quarterly
            ).IntensityFromPremium(4.9, 0.6)
        );
}
