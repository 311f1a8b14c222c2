using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing.Numerics;

/// <summary>
/// The Taylor series of a function's inverse, which turns a root search near one point into a polynomial.
/// </summary>
/// <remarks>
/// The vectors have one width on every processor and the multiply-adds are fused, so the same input gives the same
/// bits.
/// </remarks>
internal readonly struct InverseSeries
{
    /// <summary>The highest power, both of the function's series and of this one.</summary>
    public const int Order = 16;

    /// <summary>How many coefficients the function's series has, counting its constant.</summary>
    public const int ForwardTerms = Order + 1;

    /// <summary>The rounding error of a double near 1.</summary>
    private const double Rounding = 1e-16;

    /// <summary>The last coefficients can vanish and so promise any reach, which this caps.</summary>
    private const double MaxReach = 0.75;

    // Each vector holds the coefficients of four powers of t.
    private readonly Vector256<double> _powers1To4;
    private readonly Vector256<double> _powers5To8;
    private readonly Vector256<double> _powers9To12;
    private readonly Vector256<double> _powers13To16;

    /// <summary>Inverts t = f(x) − f(0), and scales the resulting x.</summary>
    /// <param name="forward">The coefficients of f, from x^0 to x^16.</param>
    /// <param name="scale">Multiplies x.</param>
    public InverseSeries(ReadOnlySpan<double> forward, double scale = 1)
    {
        Span<double> coefficients = stackalloc double[Order];
        Revert(forward, scale, coefficients);
        _powers1To4 = Vector256.Create<double>(coefficients);
        _powers5To8 = Vector256.Create<double>(coefficients[4..]);
        _powers9To12 = Vector256.Create<double>(coefficients[8..]);
        _powers13To16 = Vector256.Create<double>(coefficients[12..]);
        Reach = ReachOf(coefficients);
    }

    /// <summary>
    /// Up to this size of t the terms left out are below rounding. At 2.5 times the size they are below 1e-9.
    /// </summary>
    public double Reach { get; }

    public double SlopeAtZero => _powers1To4[0];

    /// <summary>The scaled x at which f(x) − f(0) = t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double t)
    {
        var square = t * t;
        var fourth = Vector256.Create(square * square);
        var lowTerms = Vector256.FusedMultiplyAdd(_powers5To8, fourth, _powers1To4);
        var highTerms = Vector256.FusedMultiplyAdd(_powers13To16, fourth, _powers9To12);
        var terms = Vector256.FusedMultiplyAdd(highTerms, fourth * fourth, lowTerms);
        var powers = Vector256.Create(t, square, square * t, square * square);
        return (powers * terms).Total();
    }

    /// <summary>
    /// The value with its derivatives in t. The first derivative is from twelve terms, and the second from eight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ValueAndDerivatives WithDerivativesAt(double t)
    {
        var square = t * t;
        var cube = square * t;
        var fourth = Vector256.Create(square * square);
        var powers = Vector256.Create(1, t, square, cube);

        // The first derivative of t^n is n·t^(n − 1).
        var first1To4 = _powers1To4 * Vector256.Create(1.0, 2, 3, 4);
        var first5To8 = _powers5To8 * Vector256.Create(5.0, 6, 7, 8);
        var first9To12 = _powers9To12 * Vector256.Create(9.0, 10, 11, 12);
        var first5To12 = Vector256.FusedMultiplyAdd(first9To12, fourth, first5To8);
        var first = powers * Vector256.FusedMultiplyAdd(first5To12, fourth, first1To4);

        // The second derivative of t^n is n(n − 1)·t^(n − 2).
        var second1To4 = _powers1To4 * Vector256.Create(0, 2, 6 * t, 12 * square);
        var second5To8 = cube * powers * _powers5To8 * Vector256.Create(20.0, 30, 42, 56);
        var second = second1To4 + second5To8;

        return new ValueAndDerivatives(At(t), first.Total(), second.Total());
    }

    /// <summary>Series reversion: fills in the inverse's coefficients, from t^1 to t^16.</summary>
    /// <remarks>
    /// With g = t/f′(0) = x + …, the k-th power of g starts at x^k, so x = Σ c·g^k can be matched one power at
    /// a time.
    /// </remarks>
    private static void Revert(ReadOnlySpan<double> forward, double scale, Span<double> coefficients)
    {
        // In each of these series, index i holds the coefficient of x^(i + 1).
        Span<double> paddedG = stackalloc double[2 * Order];
        Span<double> powerOfG = stackalloc double[Order];
        Span<double> unmatched = stackalloc double[Order];

        var inverseSlope = 1 / forward[1];
        for (var i = 0; i < Order; i++)
        {
            powerOfG[i] = forward[i + 1] * inverseSlope;
            paddedG[Order + i] = powerOfG[i];
        }

        unmatched[0] = 1;
        for (var k = 0; k < Order; k++)
        {
            var coefficientOfG = unmatched[k];
            scale *= inverseSlope;
            coefficients[k] = coefficientOfG * scale;
            for (var i = k + 1; i < Order; i++)
            {
                unmatched[i] -= coefficientOfG * powerOfG[i];
            }

            MultiplyInPlace(powerOfG, k, paddedG);
        }
    }

    /// <summary>Multiplies one series by another, dropping the powers above <see cref="Order"/>.</summary>
    /// <param name="series">The first factor, which the product replaces.</param>
    /// <param name="firstTerm">The index before which the first factor's terms are zero.</param>
    /// <param name="padded">The second factor after <see cref="Order"/> zeros, so that slicing shifts it.</param>
    private static void MultiplyInPlace(Span<double> series, int firstTerm, ReadOnlySpan<double> padded)
    {
        var powers1To4 = Vector256<double>.Zero;
        var powers5To8 = Vector256<double>.Zero;
        var powers9To12 = Vector256<double>.Zero;
        var powers13To16 = Vector256<double>.Zero;
        for (var j = firstTerm; j < Order; j++)
        {
            var factor = Vector256.Create(series[j]);
            var shifted = MemoryMarshal.Cast<double, Vector256<double>>(padded.Slice(Order - j - 1, Order));
            powers1To4 += factor * shifted[0];
            powers5To8 += factor * shifted[1];
            powers9To12 += factor * shifted[2];
            powers13To16 += factor * shifted[3];
        }

        var product = MemoryMarshal.Cast<double, Vector256<double>>(series);
        product[0] = powers1To4;
        product[1] = powers5To8;
        product[2] = powers9To12;
        product[3] = powers13To16;
    }

    /// <summary>The size of t at which the last terms, of about tail·t^16, are as small as rounding.</summary>
    private static double ReachOf(ReadOnlySpan<double> coefficients)
    {
        // Any one coefficient can happen to be near zero, so the last three stand for those left out.
        var tail = Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]) + Math.Abs(coefficients[^3]);
        var fourthRoot = Math.Sqrt(Math.Sqrt(Rounding / tail));
        var sixteenthRoot = Math.Sqrt(Math.Sqrt(fourthRoot));
        return Math.Min(MaxReach, sixteenthRoot);
    }
}
