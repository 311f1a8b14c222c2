using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace CreditStream.Models.CommonFactor;

/// <summary>An issuer's default probability over some horizon, and its loading on the common factor.</summary>
internal readonly record struct FactorExposure(double Probability, double Loading);

/// <summary>Two issuers that each default when their own normal shock falls below a threshold.</summary>
/// <remarks>
/// A shock is loading × (the common shock) + √(1 − loading²) × (the issuer's own), so the two shocks correlate by the
/// product of the loadings.
/// </remarks>
internal sealed class JointDefault(FactorExposure first, FactorExposure second)
{
    /// <summary>The integrand sharpens as the correlation nears 1 or −1, and this many points follow it.</summary>
    private const int QuadraturePoints = 256;

    public double FirstProbability => first.Probability;

    public double SecondProbability => second.Probability;

    public double Correlation => first.Loading * second.Loading;

    /// <summary>The probability that both default.</summary>
    public double Probability => Independent + Covariance();

    /// <summary>The correlation of the two default events, which is far below that of the shocks.</summary>
    public double DefaultCorrelation =>
        IsCertain ? 0 : Covariance() / Math.Sqrt(Independent * (1 - FirstProbability) * (1 - SecondProbability));

    private double Independent => FirstProbability * SecondProbability;

    private bool IsCertain => FirstProbability is 0 or 1 || SecondProbability is 0 or 1;

    /// <summary>
    /// The bivariate normal distribution rises with its correlation at the rate of its density. That is integrated here
    /// from zero, with the correlation written as sin θ.
    /// </summary>
    private double Covariance()
    {
        if (IsCertain)
        {
            return 0;
        }

        var h = Normal.InvCDF(0, 1, FirstProbability);
        var k = Normal.InvCDF(0, 1, SecondProbability);
        double Density(double theta)
        {
            var cosine = Math.Cos(theta);
            var exponent = ((h * h) + (k * k) - (2 * h * k * Math.Sin(theta))) / (2 * cosine * cosine);
            return Math.Exp(-exponent) / (2 * Math.PI);
        }

        var covariance = GaussLegendreRule.Integrate(Density, 0, Math.Asin(Correlation), QuadraturePoints);

        // Rounding must not take the joint probability out of its possible range.
        return Math.Clamp(covariance, -Independent, Math.Min(FirstProbability, SecondProbability) - Independent);
    }
}
