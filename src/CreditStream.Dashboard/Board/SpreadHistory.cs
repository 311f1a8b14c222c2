using CreditStream.History.Reading;

namespace CreditStream.Dashboard.Board;

/// <summary>
/// An issuer's past spreads in a bounded number of points. It holds every recent point and ever fewer of the older
/// ones, and it keeps the peaks.
/// </summary>
internal sealed class SpreadHistory
{
    private const int InitialCapacity = 4;

    private readonly List<HistoryPoint> _points = [];

    /// <summary>The points, oldest first.</summary>
    public IReadOnlyList<HistoryPoint> Points => _points;

    /// <param name="spread">The newest result.</param>
    /// <param name="maxPoints">How many points it may hold, which falls as the board gets more issuers.</param>
    public void Add(in IssuerSpread spread, int maxPoints)
    {
        // A restated result replaces its original, and so does a stretch that is repeated after a crash.
        while (_points.Count > 0 && _points[^1].Time >= spread.Time)
        {
            _points.RemoveAt(_points.Count - 1);
        }

        while (_points.Count >= maxPoints)
        {
            Downsample();
        }

        if (_points.Count == _points.Capacity || _points.Capacity > maxPoints)
        {
            Resize(maxPoints);
        }

        _points.Add(HistoryPoint.From(SpreadPoint.From(spread)));
    }

    /// <summary>Doubles the list's capacity, but never beyond the number of points that it may hold.</summary>
    private void Resize(int maxPoints)
    {
        var doubled = Math.Max(InitialCapacity, 2 * _points.Count);
        _points.Capacity = Math.Min(maxPoints, doubled);
    }

    /// <summary>
    /// Divides the points between the first and the last into pairs of neighbours. The half of the pairs that lie
    /// closest together for their age each lose the point with the lower liquidity spread.
    /// </summary>
    private void Downsample()
    {
        var pairCount = (_points.Count - 2) / 2;
        var spacings = new double[pairCount];
        for (var pair = 0; pair < pairCount; pair++)
        {
            spacings[pair] = SpacingForAge(pair);
        }

        var medianSpacing = spacings.Order().ElementAt(pairCount / 2);

        // The points that stay are moved to the front of the list. The first is already in its place.
        var keptCount = 1;
        for (var pair = 0; pair < pairCount; pair++)
        {
            var earlier = _points[StartOf(pair)];
            var later = _points[StartOf(pair) + 1];
            if (spacings[pair] <= medianSpacing)
            {
                _points[keptCount] = earlier.LiquiditySpreadBp > later.LiquiditySpreadBp ? earlier : later;
                keptCount++;
            }
            else
            {
                _points[keptCount] = earlier;
                _points[keptCount + 1] = later;
                keptCount += 2;
            }
        }

        // The newest point or two belong to no pair, and stay.
        var firstUnpaired = StartOf(pairCount);
        _points.RemoveRange(keptCount, firstUnpaired - keptCount);
    }

    /// <summary>The time between the points on either side of a pair, as a fraction of the earlier one's age.</summary>
    private double SpacingForAge(int pair)
    {
        var before = _points[StartOf(pair) - 1].Time;
        var after = _points[StartOf(pair) + 2].Time;
        var age = _points[^1].Time - before;
        return (after - before) / age;
    }

    /// <summary>The index of the earlier point of a pair.</summary>
    private static int StartOf(int pair) => (2 * pair) + 1;
}
