using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing.Numerics;

/// <summary>Brent's method, with the limits that this library's searches share.</summary>
internal static class RootSearch
{
    /// <summary>The roots are rates, so this is a billionth of a basis point, yet still above rounding noise.</summary>
    private const double DefaultAccuracy = 1e-13;

    /// <summary>Bisection alone would need about 60 steps, so a search that takes this many has failed.</summary>
    private const int MaxIterations = 200;

    /// <summary>The root between two bounds, or NaN when none is found.</summary>
    public static double Find(Func<double, double> function, double low, double high) =>
        TryFind(function, low, high, DefaultAccuracy, out var root) ? root : double.NaN;

    public static bool TryFind(
        Func<double, double> function,
        double low,
        double high,
        double accuracy,
        out double root
    ) => Brent.TryFindRoot(function, low, high, accuracy, MaxIterations, out root);
}
