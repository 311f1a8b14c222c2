using MathNet.Numerics.Distributions;

namespace CreditStream.Models.BlackCox;

/// <summary>A firm that defaults when its assets first touch a constant barrier.</summary>
/// <param name="Distance">The distance to default: ln(assets/barrier), divided by the assets' volatility.</param>
/// <param name="Drift">The drift of ln(assets) in a year, divided by the assets' volatility.</param>
internal readonly record struct BlackCoxFirm(double Distance, double Drift)
{
    /// <summary>
    /// Past this many standard deviations, the reflected term's exponential can overflow while the normal tail that
    /// multiplies it underflows.
    /// </summary>
    private const double FarTailDeviations = 25;

    /// <summary>The volatility and the assets' expected growth are fractions a year.</summary>
    public static BlackCoxFirm FromAssets(double assets, double barrier, double volatility, double growth)
    {
        var distance = Math.Log(assets / barrier) / volatility;
        var drift = (growth / volatility) - (volatility / 2);
        return new BlackCoxFirm(distance, drift);
    }

    /// <summary>The probability of touching the barrier within so many years, by the reflection principle.</summary>
    public double DefaultProbability(double years)
    {
        var deviation = Math.Sqrt(years);
        var direct = (Distance + (Drift * years)) / deviation;
        var mirrored = (Distance - (Drift * years)) / deviation;
        var endsBelow = Normal.CDF(0, 1, -direct);
        return Math.Min(1, endsBelow + TouchesAndEndsAbove(direct, mirrored));
    }

    private double TouchesAndEndsAbove(double direct, double mirrored)
    {
        if (mirrored < FarTailDeviations)
        {
            return Math.Exp(-2 * Drift * Distance) * Normal.CDF(0, 1, -mirrored);
        }

        // The continued fraction of Mills' ratio gives the same product without forming either factor.
        var inverseMillsRatio = mirrored + (1 / (mirrored + (2 / mirrored)));
        return Normal.PDF(0, 1, direct) / inverseMillsRatio;
    }
}
