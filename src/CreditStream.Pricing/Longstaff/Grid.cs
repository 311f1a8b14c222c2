using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Longstaff;

/// <summary>A smooth function of time over ten years, as its values at 16 Chebyshev points.</summary>
/// <remarks>
/// A price is a sum of cash amounts times such a function, so it is also a weighted sum of these 16 values. The
/// weights depend on the bond and the curve alone and the values on the model alone, which lets either change
/// without the other being worked out again. This type holds weights as well as values, and its operators work point
/// by point. The vectors have one width on every processor, so sums add up in one order.
/// </remarks>
internal readonly struct Grid(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
{
    public const int Points = 16;

    /// <summary>The grid covers ten years, with a margin for leap days.</summary>
    public const double SpanYears = 10.1;

    private const int PointsPerVector = 4;

    /// <summary>The points' times in years.</summary>
    public static readonly Grid Times = FromIndex(ChebyshevTime);

    /// <summary>For each point, one over the product of its distances from the other points.</summary>
    private static readonly Grid BarycentricWeights = FromIndex(BarycentricWeight);

    // These hold points 0 to 3, 4 to 7, 8 to 11 and 12 to 15.
    private readonly Vector256<double> _a = a;
    private readonly Vector256<double> _b = b;
    private readonly Vector256<double> _c = c;
    private readonly Vector256<double> _d = d;

    public double this[int point]
    {
        get
        {
            var vector = (point / PointsPerVector) switch
            {
                0 => _a,
                1 => _b,
                2 => _c,
                _ => _d,
            };
            return vector[point % PointsPerVector];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid operator +(in Grid x, in Grid y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid operator *(in Grid x, in Grid y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid operator *(double x, in Grid y) => new(x * y._a, x * y._b, x * y._c, x * y._d);

    /// <summary>Fills a grid from a function of each point's index.</summary>
    public static Grid FromIndex(Func<int, double> valueAt)
    {
        Vector256<double> FourFrom(int first) =>
            Vector256.Create(valueAt(first), valueAt(first + 1), valueAt(first + 2), valueAt(first + 3));

        return new Grid(FourFrom(0), FourFrom(4), FourFrom(8), FourFrom(12));
    }

    /// <summary>The weights that read a function at one time, times an amount.</summary>
    /// <remarks>
    /// These are Lagrange's polynomials: each point's weight is the product of the time's distances from all the other
    /// points, times its barycentric weight. The products share their factors and need no division.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid WeightsAt(double years, double amount)
    {
        var time = Vector256.Create(years);
        var a = time - Times._a;
        var b = time - Times._b;
        var c = time - Times._c;
        var d = time - Times._d;
        var ab = a * b;
        var cd = c * d;

        // A point needs the distances of the twelve points in other lanes, and of the three others in its own lane.
        var otherLanes = amount * ProductOfOtherLanes(ab * cd);
        var allButCd = ab * otherLanes;
        var allButAb = cd * otherLanes;
        return BarycentricWeights * new Grid(b * allButAb, a * allButAb, d * allButCd, c * allButCd);
    }

    /// <summary>The sum of the weights for four times and amounts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid WeightsAt(Vector256<double> years, Vector256<double> amounts) =>
        WeightsAt(years[0], amounts[0])
        + WeightsAt(years[1], amounts[1])
        + WeightsAt(years[2], amounts[2])
        + WeightsAt(years[3], amounts[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Grid Exp() => new(Vector256.Exp(_a), Vector256.Exp(_b), Vector256.Exp(_c), Vector256.Exp(_d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => (_a + _b + (_c + _d)).Total();

    /// <summary>Gives each of a vector's four lanes the product of the other three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ProductOfOtherLanes(Vector256<double> vector)
    {
        var low = vector.GetLower();
        var high = vector.GetUpper();
        var lowSwapped = Vector128.Shuffle(low, Vector128.Create(1, 0));
        var highSwapped = Vector128.Shuffle(high, Vector128.Create(1, 0));
        return Vector256.Create(lowSwapped * (high * highSwapped), highSwapped * (low * lowSwapped));
    }

    private static double ChebyshevTime(int point)
    {
        var angle = Math.PI * (point + 0.5) / Points;
        return SpanYears / 2 * (1 - Math.Cos(angle));
    }

    private static double BarycentricWeight(int point)
    {
        var product = 1.0;
        for (var other = 0; other < Points; other++)
        {
            if (other != point)
            {
                product *= Times[point] - Times[other];
            }
        }

        return 1 / product;
    }
}
