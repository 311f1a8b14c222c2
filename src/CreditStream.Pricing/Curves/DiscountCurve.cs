using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing;

/// <summary>Discount factors, log-linear in time from D(0) = 1. The last forward rate continues past the last pillar.</summary>
public sealed class DiscountCurve
{
    private const int StepsAYear = 16;

    // Both start with the point (0, 0).
    private readonly double[] _years;
    private readonly double[] _logDiscounts;
    private readonly double[] _slopes;

    /// <summary>The segment at each step of the first ten years, from which a search seldom has to move on.</summary>
    private byte[]? _segments;

    internal DiscountCurve(double[] years, double[] logDiscounts)
    {
        (_years, _logDiscounts) = (years, logDiscounts);
        _slopes = new double[years.Length - 1];
        for (var i = 0; i < _slopes.Length; i++)
        {
            _slopes[i] = (logDiscounts[i + 1] - logDiscounts[i]) / (years[i + 1] - years[i]);
        }
    }

    /// <summary>The times at which the forward rate jumps.</summary>
    internal ReadOnlySpan<double> Kinks => _years.AsSpan(1, _years.Length - 2);

    /// <summary>The pillars, after the point (0, 0).</summary>
    internal IEnumerable<(double Years, double LogDiscount)> Pillars => _years.Zip(_logDiscounts).Skip(1);

    /// <summary>A curve with one continuously compounded rate.</summary>
    public static DiscountCurve Flat(Rate rate) => new([0, 1], [0, -rate.Fraction]);

    /// <summary>Builds the curve that reprices the points. Of two points on one date, the later in the list counts.</summary>
    /// <returns>False, with the reason, when no positive discount factor reprices some point.</returns>
    public static bool TryBootstrap(
        DateOnly date,
        IReadOnlyList<CurvePoint> points,
        [NotNullWhen(true)] out DiscountCurve? curve,
        [NotNullWhen(false)] out string? error
    ) => CurveBootstrap.TryBuild(date, points, out curve, out error);

    /// <summary>The discount factor for a time in ACT/365F years.</summary>
    public double Discount(double years)
    {
        var segment = 0;
        return Math.Exp(LogDiscount(years, ref segment));
    }

    /// <summary>Four discount factors, over one whose logarithm is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector256<double> Discounts(Vector256<double> years, double logBase)
    {
        var segments = _segments ??= IndexSegments();
        var logs = Vector256.Create(
            LogDiscount(years[0], segments),
            LogDiscount(years[1], segments),
            LogDiscount(years[2], segments),
            LogDiscount(years[3], segments)
        );
        return Vector256.Exp(logs - Vector256.Create(logBase));
    }

    internal double KinkAfter(double years)
    {
        foreach (var kink in Kinks)
        {
            if (kink > years)
            {
                return kink;
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>For rising times: <paramref name="segment"/> starts at 0 and carries the search from call to call.</summary>
    internal double LogDiscount(double years, ref int segment)
    {
        while (segment < _slopes.Length - 1 && years > _years[segment + 1])
        {
            segment++;
        }

        return _logDiscounts[segment] + (_slopes[segment] * (years - _years[segment]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogDiscount(double years, byte[] segments)
    {
        int segment = segments[
            Math.Min((uint)double.ConvertToIntegerNative<int>(years * StepsAYear), segments.Length - 1)
        ];
        return LogDiscount(years, ref segment);
    }

    private byte[] IndexSegments()
    {
        var (segments, segment) = (new byte[(10 * StepsAYear) + 1], 0);
        for (var step = 0; step < segments.Length; step++)
        {
            LogDiscount((double)step / StepsAYear, ref segment);
            segments[step] = byte.CreateSaturating(segment);
        }

        return segments;
    }
}
