using MathNet.Numerics.Distributions;

namespace CreditStream.Models;

/// <summary>
/// Monte Carlo that steps only from jump to jump, after Metwally and Atiya (2002). A path does not die by chance
/// between jumps: it carries its probability of having survived, which lowers the variance and leaves no bias.
/// </summary>
internal static class BridgeSimulation
{
    // exp(-36) and the normal tail past 8 deviations are both lost in the rounding of a probability near 1.
    private const double NegligibleExponent = 36,
        NegligibleDeviations = 8;

    public static JumpPrices Run(
        JumpFirm firm,
        double years,
        double strike,
        int paths,
        int seed,
        CancellationToken cancellation
    ) => Run(firm, years, strike, JumpDraws.Generate(paths, firm.JumpsPerYear * years, seed), cancellation);

    public static JumpPrices Run(
        JumpFirm firm,
        double years,
        double strike,
        IEnumerable<JumpDraws> batches,
        CancellationToken cancellation
    ) => new(firm, years, strike, [.. batches.Select(draws => RunBatch(firm, years, strike, draws, cancellation))]);

    private static PathTotals RunBatch(
        JumpFirm firm,
        double years,
        double strike,
        JumpDraws draws,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var totals = new PathTotals(draws.PathStarts.Length, years, firm.Barrier, strike);
        double floor = Math.Log(firm.Barrier),
            start = Math.Log(firm.Assets),
            drift = firm.LogDrift,
            jumpFactor = firm.MeanJumpFactor;
        foreach (var first in draws.PathStarts)
        {
            double time = 0,
                level = start,
                alive = 1;
            foreach (var stretch in draws.Stretches.AsSpan(first))
            {
                var until = stretch.Arrival < firm.JumpsPerYear * years ? stretch.Arrival / firm.JumpsPerYear : years;
                var variance = firm.Volatility * firm.Volatility * (until - time);
                var next = level + (drift * (until - time)) + (Math.Sqrt(variance) * stretch.Diffusion);
                var exponent = 2 * (level - floor) * Math.Max(next - floor, 0) / variance;
                if (exponent < NegligibleExponent)
                {
                    var crossed = alive * Math.Exp(-exponent);
                    AddCrossing(
                        totals,
                        crossed,
                        time,
                        until - time,
                        level - floor,
                        Math.Abs(next - floor),
                        variance * stretch.Crossing * stretch.Crossing
                    );
                    alive -= crossed;
                }

                if (next <= floor)
                {
                    break;
                }

                if (until >= years)
                {
                    totals.AddSurvivor(alive, Math.Exp(next));
                    break;
                }

                AddJumpThrough(totals, firm, alive, until, next - floor, jumpFactor);
                (time, level) = (until, next + firm.JumpMean + (firm.JumpDeviation * stretch.Jump));
                if (level <= floor)
                {
                    break;
                }
            }
        }

        return totals;
    }

    /// <summary>
    /// For a bridge that crosses at τ, τ/(length − τ) is inverse Gaussian with mean before/after. The usual sampler picks one
    /// of two roots at random. Both count here, each with its probability, in a form that holds when the bridge ends on the barrier.
    /// </summary>
    private static void AddCrossing(
        PathTotals totals,
        double probability,
        double from,
        double length,
        double before,
        double after,
        double squaredShock
    )
    {
        var half = squaredShock / (2 * before);
        var root = after + half + Math.Sqrt(half * (half + (2 * after)));
        var early = root / (root + after);
        totals.AddDefault(from + (length * before / (before + root)), probability * early, 1);
        totals.AddDefault(
            from + (length * before * root / ((before * root) + (after * after))),
            probability * (1 - early),
            1
        );
    }

    /// <summary>Counts the chance that a jump ends below the barrier, whatever this path's own jump does, so that rare defaults are seen on many paths.</summary>
    private static void AddJumpThrough(
        PathTotals totals,
        JumpFirm firm,
        double alive,
        double time,
        double height,
        double jumpFactor
    )
    {
        var deviations = (height + firm.JumpMean) / firm.JumpDeviation;
        if (deviations < NegligibleDeviations)
        {
            var through = Normal.CDF(0, 1, -deviations);
            totals.AddDefault(
                time,
                alive * through,
                Math.Exp(height) * jumpFactor * Normal.CDF(0, 1, -deviations - firm.JumpDeviation) / through
            );
        }
    }
}
