namespace CreditStream.Models;

/// <summary>An intensity that holds until the next step, or for ever.</summary>
internal readonly record struct IntensityStep(double FromYears, double Intensity);

/// <summary>
/// Before default dS/S = (r + λ)dt + σ dW, with σ = (a₁t + a₂)·S^β and λ = b₁t + b₂ + cσ². The share and the
/// short rate correlate by ρ.
/// </summary>
internal sealed record JdcevParameters(
    double A1,
    double A2,
    double B1,
    double B2,
    double C,
    double Beta,
    double S0,
    double Rho,
    Vasicek Rates
)
{
    /// <summary>Added to b₁t + b₂, in order of time. A straight line cannot follow the bends of a real CDS curve.</summary>
    public IReadOnlyList<IntensityStep> Steps { get; init; } = [];

    /// <summary>σ for a share still at its first price.</summary>
    public double Volatility(double years) => ((A1 * years) + A2) * Math.Pow(S0, Beta);

    /// <summary>The integral from time zero of the part of λ that does not depend on the share.</summary>
    public double BaseHazard(double years)
    {
        var hazard = ((B1 * years / 2) + B2) * years;
        for (var i = 0; i < Steps.Count && Steps[i].FromYears < years; i++)
        {
            hazard +=
                Steps[i].Intensity
                * (Math.Min(years, i + 1 < Steps.Count ? Steps[i + 1].FromYears : years) - Steps[i].FromYears);
        }

        return hazard;
    }
}
