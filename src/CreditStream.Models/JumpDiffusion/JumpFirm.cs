namespace CreditStream.Models.JumpDiffusion;

/// <summary>
/// A firm whose assets follow dV/V = μ dt + σ dW + Y dN until they are at or below the barrier, when it defaults.
/// </summary>
/// <param name="Assets">Today's value of the assets, V.</param>
/// <param name="Barrier">In the same unit as the assets. A barrier of zero is never reached.</param>
/// <param name="Volatility">σ, as a fraction a year.</param>
/// <param name="Rate">The riskless rate, as a fraction a year.</param>
/// <param name="JumpsPerYear">The intensity of the Poisson process N.</param>
/// <param name="JumpMean">The mean of ln(1 + Y), which is normal.</param>
/// <param name="JumpDeviation">The standard deviation of ln(1 + Y).</param>
internal sealed record JumpFirm(
    double Assets,
    double Barrier,
    double Volatility,
    double Rate,
    double JumpsPerYear,
    double JumpMean,
    double JumpDeviation
)
{
    /// <summary>The mean factor by which a jump multiplies the assets, E[1 + Y].</summary>
    public double MeanJumpFactor => Math.Exp(JumpMean + (JumpDeviation * JumpDeviation / 2));

    /// <summary>The drift of ln V between jumps that makes discounted assets a martingale.</summary>
    public double LogDrift => Rate - (JumpsPerYear * (MeanJumpFactor - 1)) - (Volatility * Volatility / 2);
}
