namespace CreditStream.Models.Jdcev;

/// <summary>
/// The jump-to-default constant elasticity of variance (JDCEV) model. Before default the share follows
/// dS/S = (r + λ)dt + σ dW. Its volatility is σ = (a₁t + a₂)·S^β, and the default intensity is
/// λ = b₁t + b₂ + cσ². The share starts at S₀, and its correlation with the short rate r is ρ.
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
    /// <summary>
    /// Steps that are added to b₁t + b₂, in order of time. A straight line cannot follow the bends of a real
    /// CDS curve.
    /// </summary>
    public IReadOnlyList<IntensityStep> Steps { get; init; } = [];

    /// <summary>The model with one more step, which must start after the others.</summary>
    public JdcevParameters WithStep(double fromYears, double intensity)
    {
        IntensityStep[] steps = [.. Steps, new(fromYears, intensity)];
        return this with { Steps = steps };
    }

    /// <summary>The volatility σ of a share that is still at its first price.</summary>
    public double Volatility(double years) => ((A1 * years) + A2) * Math.Pow(S0, Beta);

    /// <summary>The integral from time zero of the part of λ that does not depend on the share.</summary>
    public double CumulativeBaseHazard(double years)
    {
        var hazard = ((B1 * years / 2) + B2) * years;
        for (var i = 0; i < Steps.Count && Steps[i].FromYears < years; i++)
        {
            var isLast = i == Steps.Count - 1;
            var until = isLast ? years : Math.Min(years, Steps[i + 1].FromYears);
            hazard += Steps[i].Intensity * (until - Steps[i].FromYears);
        }

        return hazard;
    }
}
