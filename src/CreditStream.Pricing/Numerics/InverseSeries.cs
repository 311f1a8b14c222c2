using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing;

/// <summary>The Taylor series of a function's inverse, which turns a root search near one point into a polynomial.</summary>
/// <remarks>The vectors have one width on every processor and the multiply-adds are fused, so the same input gives the same bits.</remarks>
internal readonly struct InverseSeries
{
    /// <summary>The highest power, both of the function's series and of this one.</summary>
    public const int Order = 16;

    private const double Rounding = 1e-16,
        MaxReach = 0.75;

    // The coefficients of t to t^4, t^5 to t^8, and so on.
    private readonly Vector256<double> _a,
        _b,
        _c,
        _d;

    /// <summary>Inverts t = f(x) − f(0), and scales the resulting x.</summary>
    /// <param name="forward">The coefficients of f, from x^0 to x^16.</param>
    /// <param name="scale">Multiplies x.</param>
    public InverseSeries(ReadOnlySpan<double> forward, double scale = 1)
    {
        // With g = t/f′(0) = x + …, the k-th power of g starts at x^k, so x = Σ c·g^k can be matched one power at a time.
        Span<double> padded = stackalloc double[2 * Order],
            power = stackalloc double[Order],
            rest = stackalloc double[Order],
            result = stackalloc double[Order];
        var perSlope = 1 / forward[1];
        for (var i = 0; i < Order; i++)
        {
            padded[Order + i] = power[i] = forward[i + 1] * perSlope;
        }

        rest[0] = 1;
        for (var k = 0; k < Order; k++)
        {
            var coefficient = rest[k];
            result[k] = coefficient * (scale *= perSlope);
            for (var i = k + 1; i < Order; i++)
            {
                rest[i] -= coefficient * power[i];
            }

            Multiply(power, k, padded);
        }

        (_a, _b, _c, _d) = (
            Vector256.Create<double>(result),
            Vector256.Create<double>(result[4..]),
            Vector256.Create<double>(result[8..]),
            Vector256.Create<double>(result[12..])
        );

        // Any one coefficient can happen to be near zero, so the last three stand for those left out.
        var tail = Math.Abs(result[^1]) + Math.Abs(result[^2]) + Math.Abs(result[^3]);
        Reach = Math.Min(MaxReach, Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(Rounding / tail)))));
    }

    /// <summary>Up to this size of t the terms left out are below rounding. At 2.5 times the size they are below 1e-9.</summary>
    public double Reach { get; }

    public double SlopeAtZero => _a[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double t)
    {
        var (square, fourth) = (t * t, Vector256.Create(t * t * (t * t)));
        var sum = Vector256.FusedMultiplyAdd(
            Vector256.FusedMultiplyAdd(_d, fourth, _c),
            fourth * fourth,
            Vector256.FusedMultiplyAdd(_b, fourth, _a)
        );
        return (Vector256.Create(t, square, square * t, square * square) * sum).Total();
    }

    /// <summary>The slope is from the first twelve terms, and the bend from the first eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Local Near(double t)
    {
        var (square, fourth) = (t * t, Vector256.Create(t * t * (t * t)));
        var powers = Vector256.Create(1, t, square, square * t);
        var slope = Vector256.FusedMultiplyAdd(
            Vector256.FusedMultiplyAdd(
                _c * Vector256.Create(9.0, 10, 11, 12),
                fourth,
                _b * Vector256.Create(5.0, 6, 7, 8)
            ),
            fourth,
            _a * Vector256.Create(1.0, 2, 3, 4)
        );
        var bend =
            (_a * Vector256.Create(0, 2, 6 * t, 12 * square))
            + (square * t * powers * _b * Vector256.Create(20.0, 30, 42, 56));
        return new Local(At(t), (powers * slope).Total(), bend.Total());
    }

    /// <summary>Multiplies a series, whose terms before <paramref name="first"/> are zero, by one that has <see cref="Order"/> zeros before it.</summary>
    private static void Multiply(Span<double> series, int first, ReadOnlySpan<double> padded)
    {
        Vector256<double> a = default,
            b = default,
            c = default,
            d = default;
        for (var j = first; j < Order; j++)
        {
            var factor = Vector256.Create(series[j]);
            var shifted = MemoryMarshal.Cast<double, Vector256<double>>(padded.Slice(Order - j - 1, Order));
            (a, b, c, d) = (
                a + (factor * shifted[0]),
                b + (factor * shifted[1]),
                c + (factor * shifted[2]),
                d + (factor * shifted[3])
            );
        }

        var product = MemoryMarshal.Cast<double, Vector256<double>>(series);
        (product[0], product[1], product[2], product[3]) = (a, b, c, d);
    }
}
