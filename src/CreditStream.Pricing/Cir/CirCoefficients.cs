namespace CreditStream.Pricing.Cir;

/// <summary>
/// The CIR closed form at one time. From an intensity λ today, survival is exp(LogA + B·λ), and the default
/// density is survival × (HazardBase + HazardSlope·λ).
/// </summary>
internal readonly record struct CirCoefficients(double LogA, double B, double HazardBase, double HazardSlope)
{
    public double LogSurvival(double intensity) => LogA + (B * intensity);

    public double Survival(double intensity) => Math.Exp(LogSurvival(intensity));

    /// <summary>The default density over survival.</summary>
    public double Hazard(double intensity) => HazardBase + (HazardSlope * intensity);
}
