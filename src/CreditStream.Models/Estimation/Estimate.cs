namespace CreditStream.Models;

/// <summary>A Monte Carlo result.</summary>
internal readonly record struct Estimate(double Value, double StandardError)
{
    /// <summary>
    /// The jackknife, which also serves ratios of means. The statistic is given the index of a batch of paths to leave
    /// out, or null to use them all.
    /// </summary>
    public static Estimate FromBatches(int batches, Func<int?, double> statistic)
    {
        var without = Enumerable.Range(0, batches).Select(batch => statistic(batch)).ToList();
        var mean = without.Average();
        return new Estimate(
            statistic(null),
            Math.Sqrt(without.Sum(value => (value - mean) * (value - mean)) * (batches - 1) / batches)
        );
    }

    public ModelValue Named(string name, string? subject = null, double scale = 1) =>
        new(name, scale * Value, subject, scale * StandardError);
}
