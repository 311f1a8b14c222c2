using MathNet.Numerics.RootFinding;

namespace CreditStream.Pricing.Numerics;

/// <summary>Brent's method, with the limits that this library's searches share.</summary>
internal static class RootSearch
{
    /// <summary>The roots are rates, so this is a billionth of a basis point, yet still above rounding noise.</summary>
    private const double DefaultAccuracy = 1e-13;

    /// <summary>Bisection alone would need about 60 steps, so a search that takes this many has failed.</summary>
    private const int MaxIterations = 200;

    private const int MaxSecantSteps = 10;

    /// <summary>After a secant step this small a share of the root, the error is about its power of 1.6.</summary>
    private const double LastSecantStep = 1e-8;

    /// <summary>The root between two bounds, or NaN when none is found.</summary>
    public static double Find(Func<double, double> function, double low, double high) =>
        TryFind(function, low, high, DefaultAccuracy, out var root) ? root : double.NaN;

    /// <summary>The same for a nearly straight function whose values at both bounds are known.</summary>
    /// <remarks>
    /// The secant method then needs about half of Brent's evaluations, and Brent takes over if it strays.
    /// </remarks>
    public static double FindNearlyLinear(Func<double, double> function, Sample low, Sample high)
    {
        var previous = high;
        var latest = low;
        for (var i = 0; i < MaxSecantSteps; i++)
        {
            var step = -latest.Value * (latest.At - previous.At) / (latest.Value - previous.Value);
            var next = latest.At + step;
            if (!(next >= low.At && next <= high.At))
            {
                break;
            }

            if (i > 0 && Math.Abs(step) < LastSecantStep * next)
            {
                return next;
            }

            previous = latest;
            latest = new Sample(next, function(next));
        }

        return Find(function, low.At, high.At);
    }

    public static bool TryFind(
        Func<double, double> function,
        double low,
        double high,
        double accuracy,
        out double root
    ) => Brent.TryFindRoot(function, low, high, accuracy, MaxIterations, out root);

    /// <summary>A function's value at one point.</summary>
    internal readonly record struct Sample(double At, double Value);
}
