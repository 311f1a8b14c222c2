using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CreditStream.Simulation;

/// <summary>Seeded random numbers that do not depend on the .NET version.</summary>
internal sealed class SeededRandom(int seed)
{
    private readonly Xoshiro256StarStar _random = new(seed, threadSafe: false);

    public double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    public int Below(int count) => (int)Between(0, count);

    public bool Chance(double probability) => _random.NextDouble() < probability;

    public double Gaussian() => Normal.Sample(_random, 0, 1);

    /// <summary>The wait for a Poisson event, in whole microseconds and at least one.</summary>
    public TimeSpan Wait(TimeSpan mean) =>
        TimeSpan.FromMicroseconds(1 + (long)(mean.TotalMicroseconds * Exponential.Sample(_random, 1)));
}
