namespace CreditStream.Engine.Curves;

/// <summary>The latest versions of one curve, in order of time.</summary>
internal sealed class CurveHistory(int capacity)
{
    /// <summary>So many of the newest versions keep their premium formulas.</summary>
    private const int CachedVersions = 8;

    private readonly List<CurveVersion> _versions = [];
    private CurveVersion? _newest;

    public CurveUsers Users => field ??= new CurveUsers(this);

    /// <summary>It rises with every curve that is added or corrected.</summary>
    public long Changes { get; private set; }

    public IEnumerable<CurveQuote> Quotes => _versions.Select(version => version.Quote);

    public CurveVersion? Oldest => _versions.Count > 0 ? _versions[0] : null;

    /// <summary>The newest curve that is not later than <paramref name="time"/>.</summary>
    public CurveVersion? AsOf(DateTime time)
    {
        if (_newest is null || _newest.Time <= time)
        {
            return _newest;
        }

        var count = CountUpTo(time);
        return count > 0 ? _versions[count - 1] : null;
    }

    /// <summary>
    /// Whether any curve for this time is gone for good: the history is full, and all of it is later.
    /// </summary>
    public bool HasPassed(DateTime time) => _versions.Count >= capacity && time < _versions[0].Time;

    /// <summary>Adds a curve, or corrects the one with its time. <see cref="EvictOverflow"/> must follow.</summary>
    public Outcome Add(CurveQuote quote)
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

        Changes++;
        var version = new CurveVersion(quote, serial: Changes);
        if (corrects)
        {
            _versions[index - 1] = version;
        }
        else
        {
            _versions.Insert(index, version);
        }

        _newest = _versions[^1];
        DropOldPremiums();
        return corrects ? Outcome.Corrected : Outcome.Applied;
    }

    /// <summary>Removes and returns the oldest curve, if there is one too many.</summary>
    public CurveVersion? EvictOverflow()
    {
        if (_versions.Count <= capacity)
        {
            return null;
        }

        var oldest = _versions[0];
        _versions.RemoveAt(0);
        return oldest;
    }

    /// <summary>
    /// A quiet issuer can make an old version build its formula again, so it is dropped each time its age doubles.
    /// </summary>
    private void DropOldPremiums()
    {
        for (var age = CachedVersions; age < _versions.Count; age *= 2)
        {
            _versions[^(age + 1)].DropPremium();
        }
    }

    /// <summary>How many versions are not later than a time.</summary>
    private int CountUpTo(DateTime time)
    {
        // Nearly every time asked about is among the last few curves, so the search first widens from the end.
        var high = _versions.Count;
        var low = high - 1;
        for (var step = 1; low >= 0 && _versions[low].Time > time; step *= 2)
        {
            high = low;
            low -= step;
        }

        low = Math.Max(low + 1, 0);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_versions[middle].Time <= time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
