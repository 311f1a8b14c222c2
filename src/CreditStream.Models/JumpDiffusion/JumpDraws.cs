using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CreditStream.Models;

/// <summary>The random numbers for one stretch of a path and the jump that ends it. Arrivals are those of a process of rate 1.</summary>
internal readonly record struct Stretch(double Arrival, double Diffusion, double Crossing, double Jump);

/// <summary>One batch of paths' random numbers. They depend on no parameter, so a calibration can use them again and again.</summary>
internal sealed record JumpDraws(Stretch[] Stretches, int[] PathStarts)
{
    public const int Batches = 32;

    // A Poisson count passes its mean by this much with a probability below 1e-20.
    private const int SpareDeviations = 10,
        SpareJumps = 30;

    /// <summary>At least so many paths, in equal batches, for any firm that expects no more than so many jumps on a path.</summary>
    public static IEnumerable<JumpDraws> Generate(int paths, double expectedJumps, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        var mostJumps = (int)(expectedJumps + (SpareDeviations * Math.Sqrt(expectedJumps))) + SpareJumps;
        List<Stretch> stretches = [];
        for (var batch = 0; batch < Batches; batch++)
        {
            stretches.Clear();
            var starts = new int[(paths + Batches - 1) / Batches];
            for (var path = 0; path < starts.Length; path++)
            {
                starts[path] = stretches.Count;
                var arrival = 0.0;
                for (var jump = 0; arrival <= expectedJumps; jump++)
                {
                    arrival = jump < mostJumps ? arrival + Exponential.Sample(random, 1) : double.PositiveInfinity;
                    stretches.Add(
                        new Stretch(
                            arrival,
                            Normal.Sample(random, 0, 1),
                            Normal.Sample(random, 0, 1),
                            Normal.Sample(random, 0, 1)
                        )
                    );
                }
            }

            yield return new JumpDraws([.. stretches], starts);
        }
    }
}
