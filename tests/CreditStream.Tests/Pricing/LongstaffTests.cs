using CreditStream.Pricing.Longstaff;
using FsCheck.Fluent;

namespace CreditStream.Tests.Pricing;

public class LongstaffTests
{
    private static readonly DateOnly Today = new(2025, 1, 6);

    private static readonly DiscountCurve Inverted = DiscountCurve.Bootstrap(
        Today,
        [
            .. new[] { 1, 3, 6, 12, 24, 36, 60, 84, 120 }.Zip(
                [5.5, 5.45, 5.4, 5.2, 4.95, 4.85, 4.6, 4.7, 4.7],
                (months, rate) => new CurvePoint(Tenor.FromMonths(months), rate)
            ),
        ]
    );

    [Fact]
    public void With_constant_rates_a_real_bonds_price_is_a_sum_of_exponentials()
    {
        var bond = new SettledBond(new BondTerms("EUR", 5, new DateOnly(2027, 1, 8)), new DateOnly(2025, 1, 8));
        const double All = 0.03 + 0.02 + 0.004;
        var expected = (5 * Math.Exp(-All)) + (105 * Math.Exp(-2 * All)) + (40 * 0.02 / All * (1 - Math.Exp(-2 * All)));
        Assert.Equal(
            expected,
            new LongstaffModel(new CirParameters(0, 0, 0), 0).DirtyPrice(
                bond,
                DiscountCurve.Flat(Rate.FromFraction(0.03)),
                Today,
                0.02,
                0.004,
                0.6
            ),
            1e-11
        );
    }

    [Theory]
    [InlineData(20)]
    [InlineData(10)]
    [InlineData(3)]
    public void A_bond_far_below_its_recovery_value_is_repriced_however_far_the_fit_moves_from_its_guess(double price)
    {
        var model = new LongstaffModel(CirParameters.Default, 0.005);
        var bond = new SettledBond(new BondTerms("USD", 0.5, Today.AddDays(3500)), Today.AddDays(1));
        GridBond[] quoted = [new(bond, new GridCurve(Inverted, 1), bond.YieldFromDirtyPrice(price).Fraction)];
        var gamma = LiquidityFit.Solve(new GridModel(model), quoted, 0.5, 0.6, 0);
        Assert.Equal(price, model.DirtyPrice(bond, Inverted, Today, 0.5, gamma, 0.6), 1e-7);
    }

    [Fact]
    public void The_fast_fit_agrees_with_exact_prices_to_a_hundredth_of_a_basis_point() =>
        Seeded.ForAll(
            from alpha in Seeded.Scale(1e-4, 0.05)
            from beta in Seeded.Scale(0.01, 2)
            from sigma in Seeded.Scale(0.01, 0.4)
            from eta in Seeded.Between(0, 0.02)
            from intensity in Gen.OneOf(Seeded.Between(-0.01, 0.05), Seeded.Scale(0.05, 3))
            from gamma in Seeded.Between(-0.005, 0.04)
            from lives in Gen.Choose(365, 3649).ArrayOf(5)
            from scatter in Seeded.Between(-0.004, 0.004).ArrayOf(5)
            select (
                model: new LongstaffModel(new CirParameters(alpha, beta, sigma), eta),
                intensity,
                gamma,
                lives,
                scatter
            ),
            400,
            c =>
            {
                var bonds = c
                    .lives.Select(days => new SettledBond(
                        new BondTerms("USD", 5, Today.AddDays(days)),
                        Today.AddDays(1)
                    ))
                    .ToArray();
                double Yield(SettledBond bond, double gamma) =>
                    bond.YieldFromDirtyPrice(
                        c.model.DirtyPrice(bond, Inverted, Today, c.intensity, gamma, 0.6)
                    ).Fraction;
                var quoted = bonds
                    .Zip(c.scatter, (bond, error) =>
                        new GridBond(bond, new GridCurve(Inverted, 1), Yield(bond, c.gamma) + error)
                    )
                    .ToArray();
                var gradient = (double gamma) =>
                    quoted.Sum(bond =>
                        (Yield(bond.Bond, gamma) - bond.Yield)
                        * (Yield(bond.Bond, gamma + 1e-5) - Yield(bond.Bond, gamma - 1e-5))
                        / 2e-5
                    );
                var expected = MathNet.Numerics.FindRoots.OfFunction(gradient, c.gamma - 0.05, c.gamma + 0.05, 1e-9);
                Assert.Equal(
                    1e4 * expected,
                    1e4 * LiquidityFit.Solve(new GridModel(c.model), quoted, c.intensity, 0.6, 0),
                    0.01
                );
            }
        );
}
