namespace CreditStream.Models.Estimation;

/// <summary>A Monte Carlo result.</summary>
internal readonly record struct Estimate(double Value, double StandardError)
{
    /// <summary>Finds the standard error by the jackknife, which also serves for ratios of means.</summary>
    /// <param name="batches">The number of batches of paths.</param>
    /// <param name="statistic">It is given the index of a batch to leave out, or null to use them all.</param>
    public static Estimate ByJackknife(int batches, Func<int?, double> statistic)
    {
        var replicates = Enumerable.Range(0, batches).Select(omitted => statistic(omitted)).ToList();
        var mean = replicates.Average();
        var sumOfSquares = replicates.Sum(value => (value - mean) * (value - mean));
        var variance = sumOfSquares * (batches - 1) / batches;
        return new Estimate(statistic(null), Math.Sqrt(variance));
    }

    /// <summary>The estimate as a percentage of a positive number, whose own error is left out.</summary>
    public Estimate AsPercentOf(double whole)
    {
        var scale = Percent.PerUnit / whole;
        return new Estimate(scale * Value, scale * StandardError);
    }

    /// <summary>A fraction as a percentage.</summary>
    public Estimate AsPercent() => AsPercentOf(1);

    public ModelValue Named(string name, string? subject = null) => new(name, Value, subject, StandardError);
}
