namespace CreditStream.Challengers;

/// <summary>
/// Before default dS/S = (r + λ)dt + σ dW, with σ = (a₁t + a₂)·S^β and λ = b₁t + b₂ + cσ². The share and the
/// short rate correlate by ρ.
/// </summary>
internal sealed record JdcevParameters(double A1, double A2, double B1, double B2, double C, double Beta, double S0, double Rho, Vasicek Rates)
{
    /// <summary>The time at which b₁t stops changing, so that a fitted slope is not carried past the quotes.</summary>
    public double FlatAfterYears { get; init; } = double.PositiveInfinity;

    /// <summary>σ for a share still at its first price.</summary>
    public double Volatility(double years) => ((A1 * years) + A2) * Math.Pow(S0, Beta);

    public double BaseIntensity(double years) => (B1 * Math.Min(years, FlatAfterYears)) + B2;
}
