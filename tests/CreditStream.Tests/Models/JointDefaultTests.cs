using CreditStream.Models.CommonFactor;
using MathNet.Numerics.Distributions;

namespace CreditStream.Tests.Models;

public class JointDefaultTests
{
    [Theory]
    [InlineData(0.04, 0.6, 0.1, 0.7)]
    [InlineData(0.3, 0.9, 0.2, -0.8)]
    [InlineData(0.02, 0.99, 0.02, 0.99)]
    public void It_agrees_with_simulating_the_common_shock(double p1, double a1, double p2, double a2)
    {
        const int Paths = 1_000_000;
        var normal = new Normal(new Random(1));
        var threshold1 = Normal.InvCDF(0, 1, p1);
        var threshold2 = Normal.InvCDF(0, 1, p2);
        double Shock(double loading, double common) =>
            (loading * common) + (Math.Sqrt(1 - (loading * loading)) * normal.Sample());

        var both = normal
            .Samples()
            .Take(Paths)
            .Count(common => Shock(a1, common) < threshold1 && Shock(a2, common) < threshold2);
        var share = (double)both / Paths;
        Assert.Equal(share, new JointDefault(new(p1, a1), new(p2, a2)).Probability, 3.5 * Math.Sqrt(share / Paths));
    }

    [Theory]
    [InlineData(0.1, 0.3, 0, 0.03)]
    [InlineData(0.1, 0.3, 1, 0.1)]
    [InlineData(0.1, 0.1, 1, 0.1)]
    [InlineData(0.6, 0.7, -1, 0.3)]
    [InlineData(0.1, 0.3, -1, 0)]
    [InlineData(0.5, 0.5, 0.5, 1 / 3.0)]
    [InlineData(0, 0.3, 0.5, 0)]
    [InlineData(1, 0.3, 0.5, 0.3)]
    public void It_has_the_known_values(double p1, double p2, double correlation, double expected) =>
        Assert.Equal(expected, new JointDefault(new(p1, 1), new(p2, correlation)).Probability, 1e-8);
}
