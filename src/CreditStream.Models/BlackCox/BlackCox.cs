using MathNet.Numerics.Distributions;

namespace CreditStream.Models;

/// <summary>
/// Default at the first touch of a constant barrier. The distance is ln(assets/barrier), and the drift is that of
/// ln(assets) in a year, each divided by the assets' volatility.
/// </summary>
internal readonly record struct BlackCox(double Distance, double Drift)
{
    public static BlackCox FromAssets(double assets, double barrier, double volatility, double growth) =>
        new(Math.Log(assets / barrier) / volatility, (growth / volatility) - (volatility / 2));

    public double DefaultProbability(double years)
    {
        var root = Math.Sqrt(years);
        double direct = (Distance + (Drift * years)) / root,
            mirrored = (Distance - (Drift * years)) / root;

        // Far out, the exponential overflows while its factor underflows. Mills' ratio gives their product.
        var reflected =
            mirrored < 25
                ? Math.Exp(-2 * Drift * Distance) * Normal.CDF(0, 1, -mirrored)
                : Normal.PDF(0, 1, direct) / (mirrored + (1 / (mirrored + (2 / mirrored))));
        return Math.Min(1, Normal.CDF(0, 1, -direct) + reflected);
    }
}
