using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing.Curves;

/// <summary>A function of time that is straight between its knots and continues its end segments.</summary>
internal sealed class PiecewiseLinear
{
    /// <summary>Steps of about three weeks, so that a search from the index seldom has to move on.</summary>
    private const int IndexStepsPerYear = 16;

    /// <summary>Few payments come later, and those search on from the end of the index.</summary>
    private const int IndexedYears = 10;

    private readonly double[] _years;
    private readonly double[] _values;
    private readonly double[] _slopes;

    /// <summary>The segment at each step. It is built on first use, and threads that race build equal copies.</summary>
    private byte[]? _segmentIndex;

    /// <param name="years">The knots' times, rising from 0.</param>
    /// <param name="values">The function's value at each knot.</param>
    public PiecewiseLinear(double[] years, double[] values)
    {
        _years = years;
        _values = values;
        _slopes = new double[years.Length - 1];
        for (var i = 0; i < _slopes.Length; i++)
        {
            _slopes[i] = (values[i + 1] - values[i]) / (years[i + 1] - years[i]);
        }
    }

    public IEnumerable<(double Years, double Value)> Points => _years.Zip(_values);

    /// <summary>The times at which the slope can change, which are all the knots but the first and the last.</summary>
    public ReadOnlySpan<double> InteriorKnots => _years.AsSpan(1, _years.Length - 2);

    public double At(double years)
    {
        var segment = 0;
        return At(years, ref segment);
    }

    /// <summary>The value at one of a run of rising times.</summary>
    /// <param name="years">The time.</param>
    /// <param name="segment">It starts at 0, and carries the search from call to call.</param>
    public double At(double years, ref int segment)
    {
        segment = FindSegment(years, segment);
        return _values[segment] + (_slopes[segment] * (years - _years[segment]));
    }

    /// <summary>The straight piece that follows one of a run of rising times.</summary>
    /// <param name="years">The time.</param>
    /// <param name="segment">It starts at 0, and carries the search from call to call.</param>
    /// <returns>The piece's slope, and the time at which it ends, which is infinity for the last.</returns>
    public (double Slope, double End) PieceAfter(double years, ref int segment)
    {
        var last = _slopes.Length - 1;
        while (segment < last && years >= _years[segment + 1])
        {
            segment++;
        }

        return (_slopes[segment], segment < last ? _years[segment + 1] : double.PositiveInfinity);
    }

    /// <summary>The values at four times, in any order. None may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> At(Vector256<double> years)
    {
        _segmentIndex ??= BuildSegmentIndex();
        var index = _segmentIndex;
        return Vector256.Create(
            AtIndexed(years[0], index),
            AtIndexed(years[1], index),
            AtIndexed(years[2], index),
            AtIndexed(years[3], index)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AtIndexed(double years, byte[] index)
    {
        // The native conversion skips the usual check for overflow, and the limit keeps any result in the index.
        var step = (uint)double.ConvertToIntegerNative<int>(years * IndexStepsPerYear);
        int segment = index[Math.Min(step, index.Length - 1)];
        return At(years, ref segment);
    }

    /// <summary>Searches forward from a segment for the one that holds a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindSegment(double years, int segment)
    {
        while (segment < _slopes.Length - 1 && years > _years[segment + 1])
        {
            segment++;
        }

        return segment;
    }

    private byte[] BuildSegmentIndex()
    {
        var index = new byte[(IndexedYears * IndexStepsPerYear) + 1];
        var segment = 0;
        for (var step = 0; step < index.Length; step++)
        {
            segment = FindSegment((double)step / IndexStepsPerYear, segment);

            // An entry only starts a search, so capping it to fit a byte still leads to the right segment.
            index[step] = byte.CreateSaturating(segment);
        }

        return index;
    }
}
