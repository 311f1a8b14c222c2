namespace CreditStream.Models;

/// <summary>
/// Assets that follow dV/V = μ dt + σ dW + Y dN, with ln(1 + Y) normal, until they are at or below the barrier.
/// A barrier of zero is never reached. Rates are fractions a year.
/// </summary>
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
    /// <summary>E[1 + Y].</summary>
    public double MeanJumpFactor => Math.Exp(JumpMean + (JumpDeviation * JumpDeviation / 2));

    /// <summary>The drift of ln V between jumps that makes discounted assets a martingale.</summary>
    public double LogDrift => Rate - (JumpsPerYear * (MeanJumpFactor - 1)) - (Volatility * Volatility / 2);
}
