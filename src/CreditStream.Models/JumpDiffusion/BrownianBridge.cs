namespace CreditStream.Models.JumpDiffusion;

/// <summary>The path of ln(assets/barrier) between two jumps, given where it starts and ends.</summary>
/// <param name="Length">The time between the two ends, in years.</param>
/// <param name="Variance">The variance that the diffusion has over that time.</param>
/// <param name="Start">The value at the start, which is positive.</param>
/// <param name="End">The value at the end, which is negative if the assets are then below the barrier.</param>
internal readonly record struct BrownianBridge(double Length, double Variance, double Start, double End)
{
    /// <summary>
    /// Samples the time after its start at which the bridge first touches the barrier, given that it does.
    /// </summary>
    /// <remarks>
    /// For a crossing at τ, τ/(length − τ) is inverse Gaussian with the mean start/|end|. The usual sampler
    /// picks one of two roots at random. Both are returned here, to be weighted by their probabilities, in a form
    /// that also holds when the bridge ends on the barrier.
    /// </remarks>
    public (double Early, double Late, double EarlyProbability) CrossingTimes(double normalDraw)
    {
        var endGap = Math.Abs(End);
        var shock = Variance * normalDraw * normalDraw / (2 * Start);
        var root = endGap + shock + Math.Sqrt(shock * (shock + (2 * endGap)));
        var early = Length * Start / (Start + root);
        var late = Length * Start * root / ((Start * root) + (endGap * endGap));
        var earlyProbability = root / (root + endGap);
        return (early, late, earlyProbability);
    }
}
