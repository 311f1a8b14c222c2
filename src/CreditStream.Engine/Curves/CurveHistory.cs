namespace CreditStream.Engine;

/// <summary>The latest versions of one curve, in order of time.</summary>
internal sealed class CurveHistory(int capacity)
{
    /// <summary>So many of the newest keep their caches.</summary>
    private const int InUse = 8;

    private readonly List<CurveVersion> _versions = [];
    private CurveVersion? _newest;

    /// <summary>Rises with every curve added or corrected.</summary>
    public long Changes { get; private set; }

    public IEnumerable<CurveQuote> Quotes => _versions.Select(version => version.Quote);

    public CurveVersion? Oldest => _versions.Count > 0 ? _versions[0] : null;

    /// <summary>The newest curve that is not later than <paramref name="time"/>.</summary>
    public CurveVersion? AsOf(DateTime time) =>
        _newest is null || _newest.Time <= time ? _newest
        : CountUpTo(time) is > 0 and var count ? _versions[count - 1]
        : null;

    /// <summary>Whether any curve for this time is gone for good: the history is full, and all of it is later.</summary>
    public bool HasPassed(DateTime time) => _versions.Count >= capacity && time < _versions[0].Time;

    public Outcome Add(CurveQuote quote, Action<CurveVersion>? evicted)
    {
        if (HasPassed(quote.Time))
        {
            return Outcome.Late;
        }

        var index = CountUpTo(quote.Time);
        var corrects = index > 0 && _versions[index - 1].Time == quote.Time;
        if (corrects && _versions[index - 1].Quote.Points.SequenceEqual(quote.Points))
        {
            return Outcome.Duplicate;
        }

        if (corrects)
        {
            _versions.RemoveAt(--index);
        }

        _versions.Insert(index, new CurveVersion(quote, ++Changes));
        _newest = _versions[^1];
        _versions.ElementAtOrDefault(^(InUse + 1))?.DropCaches();
        while (_versions.Count > capacity)
        {
            var oldest = _versions[0];
            _versions.RemoveAt(0);
            evicted?.Invoke(oldest);
        }

        return corrects ? Outcome.Corrected : Outcome.Applied;
    }

    private int CountUpTo(DateTime time)
    {
        // Nearly every time asked about is among the last few curves, so the search widens from the end.
        int high = _versions.Count,
            low = high - 1;
        for (var step = 1; low >= 0 && _versions[low].Time > time; step *= 2)
        {
            (high, low) = (low, low - step);
        }

        low = Math.Max(low + 1, 0);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _versions[middle].Time <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
