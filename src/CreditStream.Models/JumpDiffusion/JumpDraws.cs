using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CreditStream.Models.JumpDiffusion;

/// <summary>
/// The random numbers for one batch of paths. They depend on no parameter of the firm, so a calibration can use them
/// again and again.
/// </summary>
/// <param name="Intervals">The intervals of all paths, one path after another.</param>
/// <param name="PathStarts">The index of each path's first interval.</param>
internal sealed record JumpDraws(IntervalDraws[] Intervals, int[] PathStarts)
{
    /// <summary>The scatter between this many batches gives the standard error.</summary>
    public const int Batches = 32;

    // A Poisson count passes its mean by so many deviations and so many more jumps with a probability below 1e-20.
    private const int SpareDeviations = 10;
    private const int SpareJumps = 30;

    public int Paths => PathStarts.Length;

    /// <summary>
    /// Draws at least so many paths, in equal batches. They serve any firm that expects no more than so many jumps on
    /// a path.
    /// </summary>
    public static IEnumerable<JumpDraws> Generate(int paths, double expectedJumps, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        var pathsPerBatch = (paths + Batches - 1) / Batches;
        List<IntervalDraws> intervals = [];
        for (var batch = 0; batch < Batches; batch++)
        {
            intervals.Clear();
            var pathStarts = new int[pathsPerBatch];
            for (var path = 0; path < pathsPerBatch; path++)
            {
                pathStarts[path] = intervals.Count;
                AddPath(intervals, expectedJumps, random);
            }

            yield return new JumpDraws([.. intervals], pathStarts);
        }
    }

    /// <summary>Adds intervals until one ends past the horizon, which at a rate of 1 is the expected count.</summary>
    private static void AddPath(List<IntervalDraws> intervals, double expectedJumps, Random random)
    {
        var maxJumps = (int)(expectedJumps + (SpareDeviations * Math.Sqrt(expectedJumps))) + SpareJumps;
        var jumps = 0;
        var arrival = 0.0;
        while (arrival <= expectedJumps)
        {
            var wait = jumps < maxJumps ? Exponential.Sample(random, 1) : double.PositiveInfinity;
            arrival += wait;
            var diffusion = Normal.Sample(random, 0, 1);
            var crossing = Normal.Sample(random, 0, 1);
            var jump = Normal.Sample(random, 0, 1);
            intervals.Add(new IntervalDraws(arrival, diffusion, crossing, jump));
            jumps++;
        }
    }
}
