using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CreditStream.Simulation;

/// <summary>Seeded random numbers that do not depend on the .NET version.</summary>
/// <remarks>
/// One sequence serves a whole market, so adding, removing or reordering a draw changes all that a seed gives after it.
/// </remarks>
internal sealed class SeededRandom(int seed)
{
    private readonly Xoshiro256StarStar _random = new(seed, threadSafe: false);

    public double Uniform(UniformRange range) => range.Low + ((range.High - range.Low) * _random.NextDouble());

    /// <summary>A number whose logarithm is uniform, so that small values are more likely than large ones.</summary>
    public double LogUniform(UniformRange range)
    {
        var logarithms = new UniformRange(Math.Log(range.Low), Math.Log(range.High));
        return Math.Exp(Uniform(logarithms));
    }

    public T OneOf<T>(IReadOnlyList<T> choices)
    {
        var index = (int)(choices.Count * _random.NextDouble());
        return choices[index];
    }

    public bool Chance(double probability) => _random.NextDouble() < probability;

    /// <summary>A standard normal number.</summary>
    public double Gaussian() => Normal.Sample(_random, 0, 1);

    /// <summary>The wait for a Poisson event, in whole microseconds and at least one.</summary>
    public TimeSpan WaitingTime(TimeSpan mean)
    {
        var microseconds = (long)(mean.TotalMicroseconds * Exponential.Sample(_random, 1));
        return TimeSpan.FromMicroseconds(1 + microseconds);
    }
}
