using CreditStream.Models;
using CreditStream.Models.Quanto;

namespace CreditStream.Tests.Models;

public class QuantoTests
{
    [Theory]
    [InlineData(0.002, 5, 0.3, 0.15, 0.7)]
    [InlineData(0.03, 5, 0.3, 0.1, 0.4)]
    [InlineData(0.03, 1, 0.1, 0.2, -0.6)]
    [InlineData(0.2, 5, 0.5, 0.15, 0)]
    public void The_approximation_is_within_two_percent_of_simulation(
        double level,
        double years,
        double devaluation,
        double volatility,
        double correlation
    )
    {
        var terms = new QuantoTerms(devaluation, volatility, correlation);
        var (quotedBp, expectedBp) = QuantoSimulation.Premia(level, years, terms, 10_000, 30);
        Assert.Equal(1, QuantoConversion.PremiumInBondCurrency(quotedBp, years, 0.4, terms) / expectedBp, 0.02);
    }

    [Fact]
    public void With_no_correlation_the_intensity_is_cut_by_the_devaluation()
    {
        // Over a short term, or for a small intensity, the premium is proportional to the intensity.
        Assert.Equal(140, QuantoConversion.PremiumInBondCurrency(200, 0.01, 0.4, new QuantoTerms(0.3, 0.2, 0)), 1e-4);
        Assert.Equal(0.007, QuantoConversion.PremiumInBondCurrency(0.01, 5, 0.4, new QuantoTerms(0.3, 0.2, 0)), 1e-7);
    }

    [Fact]
    public void Every_quote_converts_to_a_positive_premium_that_rises_with_it_and_to_itself_when_the_currencies_are_alike()
    {
        QuantoTerms[] extremes =
        [
            new(0, 2, -1),
            new(0, 2, 1),
            new(0.999999, 2, -1),
            new(0.999999, 2, 1),
            new(0.3, 0.1, 0.4),
        ];
        double[] quotes = [0.01, 1, 100, 2000, 10_000, 50_000];
        foreach (
            var (years, recovery) in new[] { 0.003, 0.5, 5, 30, 100 }.SelectMany(years =>
                new[] { 0, 0.4, 0.999 }.Select(recovery => (years, recovery))
            )
        )
        {
            Assert.All(quotes, bp =>
                Assert.Equal(
                    1,
                    QuantoConversion.PremiumInBondCurrency(bp, years, recovery, new QuantoTerms(0, 0.1, 0)) / bp,
                    1e-8
                )
            );
            foreach (var terms in extremes)
            {
                var converted = Array.ConvertAll(quotes, bp =>
                    QuantoConversion.PremiumInBondCurrency(bp, years, recovery, terms)
                );
                Assert.All(converted, bp =>
                    Assert.True(double.IsFinite(bp) && bp > 0, $"{bp} at {years} years, recovery {recovery}, {terms}")
                );
                Assert.Equal(converted.Order(), converted);
            }
        }
    }

    [Fact]
    public void A_steep_curve_of_small_premia_converts_tenor_by_tenor_as_its_forward_intensities_say()
    {
        // Forward premia are 0.1 and 0.3, and in the bond currency they decay at 50% × correlation × FX volatility.
        const double Decay = 0.5 * 0.8 * 0.25;
        static double Integral(double from, double to) => (Math.Exp(-Decay * from) - Math.Exp(-Decay * to)) / Decay;
        var curve = QuantoConversion.CurveInBondCurrency(
            [new(2, 0.1), new(4, 0.2)],
            0.4,
            Rate.FromFraction(0),
            new QuantoTerms(0.25, 0.25, 0.8)
        );
        Assert.Equal(0.75 * 0.1 * Integral(0, 2) / 2, curve[0].PremiumBp, 2e-5);
        Assert.Equal(0.75 * ((0.1 * Integral(0, 2)) + (0.3 * Integral(2, 4))) / 4, curve[1].PremiumBp, 4e-5);
    }

    [Fact]
    public void A_curve_that_needs_a_negative_intensity_is_refused() =>
        Assert.Contains(
            "premium_bp is 50 at 5 years",
            Assert
                .Throws<ModelException>(() =>
                    QuantoConversion.CurveInBondCurrency(
                        [new(3, 500), new(5, 50)],
                        0.4,
                        Rate.FromFraction(0),
                        new QuantoTerms(0.3, 0.1, 0)
                    )
                )
                .Message
        );
}
