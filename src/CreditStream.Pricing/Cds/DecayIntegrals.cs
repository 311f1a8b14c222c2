namespace CreditStream.Pricing.Cds;

/// <summary>The two integrals that value a CDS over an interval of constant hazard and forward rates.</summary>
internal static class DecayIntegrals
{
    /// <summary>Below this size of z the closed forms cancel, and four terms of their series are used.</summary>
    private const double SeriesLimit = 1e-3;

    /// <summary>The integrals of e^(−zs) and of s·e^(−zs), for s from 0 to 1.</summary>
    public static (double Mean, double FirstMoment) Over(double z)
    {
        if (Math.Abs(z) < SeriesLimit)
        {
            var meanBySeries = 1 - (z * (0.5 - (z * ((1 / 6.0) - (z / 24)))));
            var momentBySeries = 0.5 - (z * ((1 / 3.0) - (z * (0.125 - (z / 30)))));
            return (meanBySeries, momentBySeries);
        }

        var decay = Math.Exp(-z);
        var mean = (1 - decay) / z;
        var moment = (mean - decay) / z;
        return (mean, moment);
    }
}
