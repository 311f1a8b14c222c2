using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Hazards;

/// <summary>Finds the least multiple of a hazard curve at which a bond is worth its market price.</summary>
/// <remarks>
/// There can be two such multiples, or none. As hazards grow, a long bond's price can fall below its recovery value and
/// then rise back to it, since an earlier default pays that recovery sooner. So the search climbs from below.
/// </remarks>
internal static class HazardFactor
{
    private const double Least = 1e-6;
    private const double Greatest = 200;

    /// <summary>The first step is to this cumulative hazard at maturity, up to which the price is straight.</summary>
    private const double FirstCumulativeHazard = 0.05;

    private const double Growth = 2;

    /// <param name="gap">The model's price at a factor, less the market's.</param>
    /// <param name="cumulativeHazardAtMaturity">On the curve itself.</param>
    /// <returns>NaN when there is none.</returns>
    public static double Solve(Func<double, double> gap, double cumulativeHazardAtMaturity)
    {
        // With this sign the gap starts positive, and the answer is where it first reaches zero.
        var gapAtLeast = gap(Least);
        var sign = gapAtLeast >= 0 ? 1 : -1;
        double Distance(double factor) => sign * gap(factor);

        var beforeLow = Least;
        var low = Least;
        var distanceAtLow = Math.Abs(gapAtLeast);
        var wasClosing = false;
        var high = Math.Clamp(FirstCumulativeHazard / cumulativeHazardAtMaturity, Growth * Least, Greatest);
        while (low < Greatest)
        {
            var distance = Distance(high);
            if (distance <= 0)
            {
                return RootSearch.FindNearlyLinear(Distance, new(low, distanceAtLow), new(high, distance));
            }

            // The distance has turned, and may have touched zero between two steps.
            if (wasClosing && distance > distanceAtLow && FindCrossing(Distance, beforeLow, high) is { } crossing)
            {
                return crossing;
            }

            wasClosing = distance < distanceAtLow;
            beforeLow = low;
            low = high;
            distanceAtLow = distance;
            high = Math.Min(Growth * high, Greatest);
        }

        return double.NaN;
    }

    private static double? FindCrossing(Func<double, double> distance, double low, double high)
    {
        var nearest = TernarySearch(distance, low, high);
        return distance(nearest) <= 0 ? RootSearch.Find(distance, low, nearest) : null;
    }

    /// <summary>MathNet's golden section would widen the interval, and could so pass into negative factors.</summary>
    private static double TernarySearch(Func<double, double> function, double low, double high)
    {
        const double RelativeWidth = 1e-4;
        while (high - low > RelativeWidth * high)
        {
            var third = (high - low) / 3;
            if (function(low + third) < function(high - third))
            {
                high -= third;
            }
            else
            {
                low += third;
            }
        }

        return low;
    }
}
