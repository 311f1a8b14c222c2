namespace CreditStream.Models.JumpDiffusion;

/// <summary>A quantity summed from time zero to the end of each quarter, for each batch of paths and for all.</summary>
internal sealed class CumulativeTotals
{
    private readonly double[][] _byBatch;
    private readonly double[] _overall;

    /// <param name="quarterlyByBatch">For each batch, the amount that falls in each quarter.</param>
    public CumulativeTotals(IEnumerable<double[]> quarterlyByBatch)
    {
        _byBatch = [.. quarterlyByBatch.Select(RunningSums)];
        _overall = new double[_byBatch[0].Length];
        foreach (var batch in _byBatch)
        {
            for (var quarter = 0; quarter < batch.Length; quarter++)
            {
                _overall[quarter] += batch[quarter];
            }
        }
    }

    /// <summary>The total to the end of the quarter that a time falls in, perhaps leaving out one batch.</summary>
    public double Until(double years, int? omittedBatch)
    {
        var quarter = PathTotals.QuarterOf(years);
        var omitted = omittedBatch is { } batch ? _byBatch[batch][quarter] : 0;
        return _overall[quarter] - omitted;
    }

    private static double[] RunningSums(double[] amounts)
    {
        var sums = new double[amounts.Length];
        var sum = 0.0;
        for (var i = 0; i < amounts.Length; i++)
        {
            sum += amounts[i];
            sums[i] = sum;
        }

        return sums;
    }
}
