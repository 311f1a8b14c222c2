using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Cir;

/// <summary>Finds an intensity that is beyond the reach of the series at zero, as a distressed issuer's is.</summary>
/// <remarks>
/// It tries series centred at higher intensities, building each on first use, and falls back on bracketing. Which of
/// them answers depends on the premium alone, so a result never depends on earlier calls.
/// </remarks>
internal sealed class IntensitySearch(PremiumLegs legs)
{
    /// <summary>
    /// The search stops at an intensity of this size. The widest premium in range needs it only at a recovery above
    /// 99.9%.
    /// </summary>
    public const double MaxIntensity = 8192;

    /// <summary>Series are centred this far apart in intensity.</summary>
    private const double CentreSpacing = 0.125;

    /// <summary>The last series is centred at an intensity of 8.</summary>
    private const int LastCentre = 64;

    /// <summary>Each miss improves the estimate by a Newton step, so a few tries reach any series that fits.</summary>
    private const int MaxSeriesTries = 3;

    /// <summary>The bracket starts at this width and doubles.</summary>
    private const double FirstBracketWidth = 0.5;

    private readonly PremiumSeries?[] _seriesByCentre = new PremiumSeries?[LastCentre + 1];

    /// <summary>The intensity, or NaN when there is none.</summary>
    /// <param name="ratio">The premium for each unit of loss.</param>
    /// <param name="estimate">The estimate that the series at zero gave.</param>
    public double Solve(double ratio, double estimate)
    {
        for (var tries = 0; tries < MaxSeriesTries; tries++)
        {
            var nearestCentre = Math.Round(estimate / CentreSpacing);
            if (nearestCentre is not (>= 1 and <= LastCentre))
            {
                break;
            }

            if (SeriesAt((int)nearestCentre).TrySolve(ratio, out estimate))
            {
                return estimate;
            }
        }

        return SolveByBracketing(ratio);
    }

    private PremiumSeries SeriesAt(int centre)
    {
        if (_seriesByCentre[centre] is { } built)
        {
            return built;
        }

        var series = new PremiumSeries(legs, centre * CentreSpacing);
        _seriesByCentre[centre] = series;
        return series;
    }

    private double SolveByBracketing(double ratio)
    {
        // The search's accuracy applies to the gap too, so a large ratio is measured relative to its size.
        var scale = Math.Max(1, Math.Abs(ratio));
        double Gap(double intensity) => (legs.Ratio(intensity) - ratio) / scale;

        var direction = Gap(0) < 0 ? 1 : -1;
        var near = 0.0;
        var far = direction * FirstBracketWidth;
        while (Math.Abs(far) <= MaxIntensity)
        {
            var isBracketed = Gap(far) * direction >= 0;
            if (isBracketed)
            {
                return RootSearch.Find(Gap, Math.Min(near, far), Math.Max(near, far));
            }

            near = far;
            far *= 2;
        }

        return double.NaN;
    }
}
