using System.Globalization;

namespace CreditStream.Tests.Pricing;

public class UnitTypeTests
{
    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.0001, 0.01, 1)]
    [InlineData(0.0425, 4.25, 425)]
    [InlineData(-0.005, -0.5, -50)]
    [InlineData(5, 500, 50_000)]
    public void A_fraction_a_percentage_and_basis_points_convert_to_each_other(
        double fraction,
        double percent,
        double bp
    )
    {
        Assert.Equal(fraction, Rate.FromFraction(fraction).Fraction);
        Assert.Equal(percent, Rate.FromFraction(fraction).Percent, 1e-13);
        Assert.Equal(bp, Rate.FromFraction(fraction).ToBasisPoints().Bp, 1e-11);
        Assert.Equal(fraction, Rate.FromPercent(percent).Fraction, 1e-16);
        Assert.Equal(fraction, new BasisPoints(bp).ToRate().Fraction, 1e-16);
    }

    [Fact]
    public void Rates_add_and_subtract()
    {
        Assert.Equal(Rate.FromFraction(0.75), Rate.FromPercent(50) + Rate.FromPercent(25));
        Assert.Equal(Rate.FromFraction(-0.25), Rate.FromPercent(25) - Rate.FromPercent(50));
    }

    [Fact]
    public void Spreads_add_and_subtract()
    {
        Assert.Equal(new BasisPoints(163), new BasisPoints(120) + new BasisPoints(43));
        Assert.Equal(new BasisPoints(-77), new BasisPoints(43) - new BasisPoints(120));
    }

    [Fact]
    public void A_result_that_does_not_exist_stays_NaN_through_conversions()
    {
        Assert.Equal(double.NaN, Rate.FromFraction(double.NaN).ToBasisPoints().Bp);
        Assert.Equal(double.NaN, new BasisPoints(double.NaN).ToRate().Percent);
    }

    [Fact]
    public void The_default_values_are_zero()
    {
        Assert.Equal(0, default(Rate).Fraction);
        Assert.Equal(0, default(BasisPoints).Bp);
        Assert.Equal(1, default(RecoveryRate).Loss);
    }

    [Fact]
    public void Text_has_its_unit_and_a_decimal_point_in_any_culture()
    {
        var original = CultureInfo.CurrentCulture;
        var decimalComma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        decimalComma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = decimalComma;
        try
        {
            Assert.Equal("43.5 bp", new BasisPoints(43.5).ToString());
            Assert.Equal("-4.25%", Rate.FromFraction(-0.0425).ToString());
            var error = Assert.Throws<ArgumentOutOfRangeException>(() => RecoveryRate.FromFraction(1.5));
            Assert.StartsWith("fraction is 1.5;", error.Message);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    /// <summary>In doubles, 100 × 0.07 is 7.000000000000001.</summary>
    [Fact]
    public void A_rates_text_hides_the_rounding_of_its_conversion() =>
        Assert.Equal("7%", Rate.FromFraction(0.07).ToString());

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.25, 0.75)]
    [InlineData(1, 0)]
    public void The_loss_is_what_is_not_recovered(double fraction, double loss)
    {
        var recovery = RecoveryRate.FromFraction(fraction);
        Assert.Equal(fraction, recovery.Fraction);
        Assert.Equal(loss, recovery.Loss);
    }

    [Theory]
    [InlineData(-0.01, "-0.01")]
    [InlineData(40, "40")]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.PositiveInfinity, "Infinity")]
    public void A_recovery_outside_0_to_1_is_refused(double fraction, string shown)
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(nameof(fraction), () =>
            RecoveryRate.FromFraction(fraction)
        );
        Assert.StartsWith($"fraction is {shown}; expected a fraction from 0 to 1", error.Message);
    }
}
