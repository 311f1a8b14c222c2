using MathNet.Numerics.Distributions;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>
/// Monte Carlo that steps only from jump to jump, with a Brownian bridge between, after Metwally and Atiya (2002).
/// </summary>
/// <remarks>
/// A path does not default by chance between jumps. It carries its probability of having survived instead, which lowers
/// the variance and leaves no bias. A distance in this class is ln(assets/barrier).
/// </remarks>
internal sealed class BridgeSimulation
{
    // Both exp(-36) and the normal tail past 8 deviations are lost in the rounding of a probability near 1.
    private const double NegligibleExponent = 36;
    private const double NegligibleDeviations = 8;

    /// <summary>Assets that diffuse to the barrier default exactly on it, so assets/barrier is 1.</summary>
    private const double CoverageAtBarrier = 1;

    private readonly JumpFirm _firm;
    private readonly double _years;
    private readonly double _logBarrier;
    private readonly double _initialLogAssets;
    private readonly double _logDrift;
    private readonly double _meanJumpFactor;

    private BridgeSimulation(JumpFirm firm, double years)
    {
        _firm = firm;
        _years = years;
        _logBarrier = Math.Log(firm.Barrier);
        _initialLogAssets = Math.Log(firm.Assets);
        _logDrift = firm.LogDrift;
        _meanJumpFactor = firm.MeanJumpFactor;
    }

    /// <summary>Simulates at least so many new paths. The strike is that of the options on the equity.</summary>
    public static JumpPrices Run(
        JumpFirm firm,
        double years,
        double strike,
        int paths,
        int seed,
        CancellationToken cancellation
    )
    {
        var batches = JumpDraws.Generate(paths, firm.JumpsPerYear * years, seed);
        return Run(firm, years, strike, batches, cancellation);
    }

    /// <summary>Simulates on given random numbers, which must have been drawn for at least this many jumps.</summary>
    public static JumpPrices Run(
        JumpFirm firm,
        double years,
        double strike,
        IEnumerable<JumpDraws> batches,
        CancellationToken cancellation
    )
    {
        var simulation = new BridgeSimulation(firm, years);
        List<PathTotals> totalsByBatch = new(JumpDraws.Batches);
        foreach (var draws in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            var totals = new PathTotals(draws.Paths, years, firm.Barrier, strike);
            foreach (var pathStart in draws.PathStarts)
            {
                simulation.AddPath(totals, draws.Intervals.AsSpan(pathStart));
            }

            totalsByBatch.Add(totals);
        }

        return new JumpPrices(firm, years, strike, totalsByBatch);
    }

    /// <summary>Follows one path until it defaults for certain or reaches the horizon.</summary>
    private void AddPath(PathTotals totals, ReadOnlySpan<IntervalDraws> intervals)
    {
        var time = 0.0;
        var logAssets = _initialLogAssets;
        var survival = 1.0;
        foreach (var draws in intervals)
        {
            var jumpsBeforeHorizon = draws.Arrival < _firm.JumpsPerYear * _years;
            var endTime = jumpsBeforeHorizon ? draws.Arrival / _firm.JumpsPerYear : _years;
            var length = endTime - time;
            var variance = _firm.Volatility * _firm.Volatility * length;
            var endLogAssets = logAssets + (_logDrift * length) + (Math.Sqrt(variance) * draws.Diffusion);
            var startDistance = logAssets - _logBarrier;
            var endDistance = endLogAssets - _logBarrier;

            // A bridge touches the barrier with the probability exp(-exponent).
            var exponent = 2 * startDistance * Math.Max(endDistance, 0) / variance;
            if (exponent < NegligibleExponent)
            {
                var crossed = survival * Math.Exp(-exponent);
                var bridge = new BrownianBridge(length, variance, startDistance, endDistance);
                var times = bridge.CrossingTimes(draws.Crossing);
                totals.AddDefault(time + times.Early, crossed * times.EarlyProbability, CoverageAtBarrier);
                totals.AddDefault(time + times.Late, crossed * (1 - times.EarlyProbability), CoverageAtBarrier);
                survival -= crossed;
            }

            if (endLogAssets <= _logBarrier)
            {
                return;
            }

            if (endTime >= _years)
            {
                totals.AddSurvivor(survival, Math.Exp(endLogAssets));
                return;
            }

            AddJumpToDefault(totals, endTime, survival, endDistance);
            time = endTime;
            logAssets = endLogAssets + _firm.JumpMean + (_firm.JumpDeviation * draws.Jump);
            if (logAssets <= _logBarrier)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Counts the chance that a jump ends below the barrier, whatever this path's own jump does, so that rare defaults
    /// are seen on many paths.
    /// </summary>
    private void AddJumpToDefault(PathTotals totals, double time, double survival, double distance)
    {
        var deviations = (distance + _firm.JumpMean) / _firm.JumpDeviation;
        if (deviations < NegligibleDeviations)
        {
            var probability = Normal.CDF(0, 1, -deviations);

            // This is the mean of the lognormal assets/barrier, given that it ends below 1.
            var shiftedProbability = Normal.CDF(0, 1, -deviations - _firm.JumpDeviation);
            var assetCoverage = Math.Exp(distance) * _meanJumpFactor * shiftedProbability / probability;
            totals.AddDefault(time, survival * probability, assetCoverage);
        }
    }
}
