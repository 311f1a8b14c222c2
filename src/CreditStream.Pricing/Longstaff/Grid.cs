using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing;

/// <summary>A smooth function of time over ten years, as its values at 16 Chebyshev points.</summary>
/// <remarks>
/// A price is a sum of cash amounts times such a function, so it is also a weighted sum of these 16 values. The
/// weights depend on the bond and the curve alone and the values on the model alone, which lets either change
/// without the other being worked out again. The vectors have one width on every processor, so sums add up in one order.
/// </remarks>
internal readonly struct Grid(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
{
    public const int Points = 16;
    public const double SpanYears = 10.1;

    public static readonly Grid Times = FromIndex(j => SpanYears / 2 * (1 - Math.Cos(Angle(j))));

    private static readonly Grid Scales = FromIndex(j =>
        1
        / Enumerable.Range(0, Points).Where(k => k != j).Aggregate(1.0, (product, k) => product * (Times[j] - Times[k]))
    );

    private readonly Vector256<double> _a = a,
        _b = b,
        _c = c,
        _d = d;

    public double this[int j] =>
        (j / 4) switch
        {
            0 => _a[j % 4],
            1 => _b[j % 4],
            2 => _c[j % 4],
            _ => _d[j % 4],
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid operator +(in Grid x, in Grid y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid operator *(in Grid x, in Grid y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid operator *(double x, in Grid y) => new(x * y._a, x * y._b, x * y._c, x * y._d);

    public static Grid FromIndex(Func<int, double> value)
    {
        Vector256<double> Four(int j) => Vector256.Create(value(j), value(j + 1), value(j + 2), value(j + 3));
        return new Grid(Four(0), Four(4), Four(8), Four(12));
    }

    /// <summary>The weights that read a function at one time, times an amount.</summary>
    /// <remarks>Lagrange's polynomials: each point's weight is the product of the time's distances from all the other points.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid At(double years, double amount)
    {
        var time = Vector256.Create(years);
        Vector256<double> a = time - Times._a,
            b = time - Times._b,
            c = time - Times._c,
            d = time - Times._d;
        var (ab, cd) = (a * b, c * d);
        var all = ab * cd;
        var (low, high) = (all.GetLower(), all.GetUpper());
        var (lowSwapped, highSwapped) = (
            Vector128.Shuffle(low, Vector128.Create(1, 0)),
            Vector128.Shuffle(high, Vector128.Create(1, 0))
        );
        var others = amount * Vector256.Create(lowSwapped * (high * highSwapped), highSwapped * (low * lowSwapped));
        (ab, cd) = (ab * others, cd * others);
        return Scales * new Grid(b * cd, a * cd, d * ab, c * ab);
    }

    /// <summary>The sum over four times and amounts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Grid At(Vector256<double> years, Vector256<double> amounts) =>
        At(years[0], amounts[0]) + At(years[1], amounts[1]) + At(years[2], amounts[2]) + At(years[3], amounts[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Grid Exp() => new(Vector256.Exp(_a), Vector256.Exp(_b), Vector256.Exp(_c), Vector256.Exp(_d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => (_a + _b + (_c + _d)).Total();

    private static double Angle(int j) => Math.PI * (j + 0.5) / Points;
}
