namespace CreditStream.Dashboard;

/// <summary>One evaluation, as the charts need it. Spreads and intensities are in basis points.</summary>
internal readonly record struct HistoryPoint(
    DateTime Time,
    float Liquidity,
    float Default,
    float Bond,
    float Cds,
    float AdjustedCds
);

/// <summary>An issuer's past in a bounded count of points: every one of the latest, and ever fewer of the older, keeping the peaks.</summary>
internal sealed class History(int capacity)
{
    private readonly List<HistoryPoint> _points = [];

    public IReadOnlyList<HistoryPoint> Points => _points;

    public void Add(in IssuerSpread spread)
    {
        // A restated result replaces its original, and so does a stretch that is repeated after a crash.
        while (_points.Count > 0 && _points[^1].Time >= spread.Time)
        {
            _points.RemoveAt(_points.Count - 1);
        }

        if (_points.Count == capacity)
        {
            Thin();
        }
        else if (_points.Count == _points.Capacity)
        {
            _points.Capacity = Math.Min(capacity, Math.Max(4, 2 * _points.Count));
        }

        _points.Add(
            new HistoryPoint(
                spread.Time,
                (float)spread.LiquiditySpreadBp,
                (float)spread.DefaultIntensityBp,
                (float)spread.BenchmarkSpreadBp,
                (float)spread.CdsBp,
                (float)spread.AdjustedCdsBp
            )
        );
    }

    /// <summary>Of neighbouring pairs, the half that lie closest together for their age each lose their lower point.</summary>
    private void Thin()
    {
        var pairs = (_points.Count - 2) / 2;
        var crowding = new double[pairs];
        for (var pair = 0; pair < pairs; pair++)
        {
            var (before, after) = (_points[2 * pair].Time, _points[(2 * pair) + 3].Time);
            crowding[pair] = (after - before) / (_points[^1].Time - before);
        }

        var median = crowding.Order().ElementAt(pairs / 2);
        var kept = 1;
        for (var i = 1; i < _points.Count; i++)
        {
            var pair = (i - 1) / 2;
            if (i % 2 == 1 && pair < pairs && crowding[pair] <= median)
            {
                _points[kept++] = _points[i].Liquidity > _points[i + 1].Liquidity ? _points[i] : _points[i + 1];
                i++;
            }
            else
            {
                _points[kept++] = _points[i];
            }
        }

        _points.RemoveRange(kept, _points.Count - kept);
    }
}
