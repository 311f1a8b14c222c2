using CreditStream.Models.JumpDiffusion;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CreditStream.Tests.Models;

/// <summary>
/// The obvious simulation of a jump-diffusion. It looks at the barrier only after each step, so it misses some
/// defaults.
/// </summary>
internal static class TimeSteppedJumps
{
    public static JumpPrices Run(JumpFirm firm, double years, double strike, int paths, int stepsPerYear, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        var steps = (int)Math.Ceiling(years * stepsPerYear);
        var step = years / steps;
        var floor = Math.Log(firm.Barrier);
        var drift = firm.LogDrift * step;
        var deviation = firm.Volatility * Math.Sqrt(step);
        double Wait() => -Math.Log(1 - random.NextDouble()) / firm.JumpsPerYear;
        List<PathTotals> batches = [];
        while (batches.Count < JumpDraws.Batches)
        {
            var totals = new PathTotals(paths / JumpDraws.Batches, years, firm.Barrier, strike);
            for (var path = 0; path < totals.Paths; path++)
            {
                var level = Math.Log(firm.Assets);
                var nextJump = Wait();
                for (var i = 1; i <= steps && level > floor; i++)
                {
                    level += drift + (deviation * Normal.Sample(random, 0, 1));

                    // The assets touched the barrier on their way, so the overshoot of a step does not lower recovery.
                    var touched = level <= floor;
                    while (!touched && nextJump <= i * step)
                    {
                        level += Normal.Sample(random, firm.JumpMean, firm.JumpDeviation);
                        nextJump += Wait();
                    }

                    if (level <= floor)
                    {
                        totals.AddDefault(i * step, 1, touched ? 1 : Math.Exp(level - floor));
                    }
                }

                if (level > floor)
                {
                    totals.AddSurvivor(1, Math.Exp(level));
                }
            }

            batches.Add(totals);
        }

        return new JumpPrices(firm, years, strike, batches);
    }
}
