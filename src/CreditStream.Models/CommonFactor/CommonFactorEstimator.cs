namespace CreditStream.Models.CommonFactor;

/// <summary>Splits issuers' changes into a market factor and their own shocks.</summary>
/// <remarks>Changes are kept both by minute, for ticks, and by UTC day, for closes. Any thread may call it.</remarks>
/// <param name="capacity">The most issuers that are kept.</param>
internal sealed class CommonFactorEstimator(int capacity = CommonFactorEstimator.DefaultCapacity)
{
    public const int DefaultCapacity = 10_000;

    /// <summary>A change that took longer than this is left out of the minutes, and is seen only in the days.</summary>
    public const int MaxGapMinutes = 30;

    /// <summary>An issuer that is silent for longer than this, which spans weekends and holidays, has left.</summary>
    private const int MaxGapDays = 7;

    private const int WindowMinutes = 120;
    private const int WindowDays = 365;

    /// <summary>Daily changes suffer less from quote noise, so they are preferred once there are this many.</summary>
    private const int SamplesToPreferDays = 60;

    /// <summary>A single other issuer is not a market.</summary>
    private const int MinPeers = 2;

    /// <summary>An alert is market-wide if the market moved by at least this share of its excess.</summary>
    private const double MarketWideShare = 0.5;

    /// <summary>A larger level can only be an error, and would swamp every sum that it entered.</summary>
    private const double MaxLevelBp = 1e7;

    private static readonly TimeSpan MaxAbsence = TimeSpan.FromDays(MaxGapDays);
    private static readonly TimeSpan AbsenceCheckInterval = TimeSpan.FromDays(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, TrackedIssuer> _issuers = new(StringComparer.Ordinal);
    private readonly TimeGrid _minutes = new(TimeSpan.FromMinutes(1), WindowMinutes, MaxGapMinutes);
    private readonly TimeGrid _days = new(TimeSpan.FromDays(1), WindowDays, MaxGapDays);
    private double _indexBp;
    private int _issuersInIndex;
    private DateTime _lastAbsenceCheck;

    /// <summary>
    /// The mean change in liquidity spread since the start. Each change is divided by the number of issuers present,
    /// and levels never enter, so an issuer does not move the index by joining or leaving.
    /// </summary>
    public double LiquidityIndexBp
    {
        get
        {
            lock (_lock)
            {
                return _indexBp;
            }
        }
    }

    /// <summary>How many issuers have been seen in about the last week.</summary>
    public int Issuers => Volatile.Read(ref _issuersInIndex);

    /// <summary>
    /// Takes an issuer's latest levels. They are ignored if they are not plausible numbers, if they are older than the
    /// issuer's last, or if the issuer is new and there is no room for it.
    /// </summary>
    public void Observe(string key, DateTime time, double defaultBp, double liquidityBp)
    {
        if (!IsPlausible(defaultBp) || !IsPlausible(liquidityBp))
        {
            return;
        }

        lock (_lock)
        {
            RetireAbsentIssuers(time);
            var issuer = FindOrAdd(key);
            if (issuer is null || time < issuer.LastSeen)
            {
                return;
            }

            UpdateIndex(issuer, time, liquidityBp);
            issuer.LastSeen = time;

            var levels = new SpreadLevels(defaultBp, liquidityBp);
            _minutes.Observe(issuer.Minutes, time, levels);
            _days.Observe(issuer.Days, time, levels);
        }
    }

    /// <summary>An issuer's loadings, or null for an unknown key.</summary>
    public FactorLoadings? Loadings(string key)
    {
        lock (_lock)
        {
            if (!_issuers.TryGetValue(key, out var issuer))
            {
                return null;
            }

            var byDay = _days.Loadings(key, issuer.Days);
            if (byDay.Samples >= SamplesToPreferDays)
            {
                return byDay;
            }

            var byMinute = _minutes.Loadings(key, issuer.Minutes);
            return byMinute.Samples > byDay.Samples ? byMinute : byDay;
        }
    }

    /// <summary>
    /// Every issuer's loadings, in ordinal order of key. The lock is released between issuers, so that observations
    /// keep flowing.
    /// </summary>
    public IReadOnlyList<FactorLoadings> AllLoadings()
    {
        string[] keys;
        lock (_lock)
        {
            keys = [.. _issuers.Keys];
        }

        return [.. keys.Order(StringComparer.Ordinal).Select(Loadings).OfType<FactorLoadings>()];
    }

    /// <summary>
    /// Judges an alert on what has been observed so far. Asking again once slower issuers have caught up can turn
    /// <see cref="AlertScope.Unknown"/> into an answer.
    /// </summary>
    public AlertAttribution Attribute(string key, DateTime began, DateTime now, double excessBp)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(began, now);
        lock (_lock)
        {
            var (moveBp, peers) = PeerMove(_issuers.GetValueOrDefault(key), began, now);
            return new AlertAttribution(ScopeOf(moveBp, peers, excessBp), moveBp, peers);
        }
    }

    private static bool IsPlausible(double levelBp) => Math.Abs(levelBp) <= MaxLevelBp;

    private static AlertScope ScopeOf(double marketMoveBp, int peers, double excessBp)
    {
        if (peers < MinPeers)
        {
            return AlertScope.Unknown;
        }

        return marketMoveBp / excessBp >= MarketWideShare ? AlertScope.MarketWide : AlertScope.Issuer;
    }

    /// <summary>The other issuers' move in whole minutes where those can tell, and otherwise in whole days.</summary>
    private (double MoveBp, int Peers) PeerMove(TrackedIssuer? issuer, DateTime began, DateTime now)
    {
        // A rise starts before it counts as an excess, so the minute before is part of the period.
        var firstMinute = _minutes.BucketOf(began) - 1;
        var lastMinute = _minutes.BucketOf(now);
        var (moveBp, peersInLastMinute) = _minutes.PeerMove(issuer?.Minutes, firstMinute, lastMinute);

        // Early in a minute, few peers have been quoted in it.
        var (_, peersInMinuteBefore) = _minutes.PeerMove(issuer?.Minutes, lastMinute - 1, lastMinute - 1);
        var peers = Math.Max(peersInLastMinute, peersInMinuteBefore);

        var fitsInWindow = lastMinute - firstMinute < WindowMinutes;
        if (peers >= MinPeers && fitsInWindow)
        {
            return (moveBp, peers);
        }

        return _days.PeerMove(issuer?.Days, _days.BucketOf(began), _days.BucketOf(now));
    }

    /// <summary>Returns null for a new issuer that there is no room for.</summary>
    private TrackedIssuer? FindOrAdd(string key)
    {
        if (_issuers.TryGetValue(key, out var known))
        {
            return known;
        }

        if (_issuers.Count >= capacity)
        {
            return null;
        }

        var added = new TrackedIssuer();
        _issuers.Add(key, added);
        return added;
    }

    private void UpdateIndex(TrackedIssuer issuer, DateTime time, double liquidityBp)
    {
        if (!issuer.IsInIndex)
        {
            issuer.IsInIndex = true;
            _issuersInIndex++;
        }
        else if (!issuer.IsAbsentAt(time))
        {
            var changeBp = liquidityBp - issuer.Days.LatestLevels.LiquidityBp;
            _indexBp += changeBp / _issuersInIndex;
        }
    }

    /// <summary>Once a day, takes absent issuers out of the index, and forgets them if their room is needed.</summary>
    private void RetireAbsentIssuers(DateTime time)
    {
        if ((time - _lastAbsenceCheck).Duration() < AbsenceCheckInterval)
        {
            return;
        }

        _lastAbsenceCheck = time;
        var isFull = _issuers.Count >= capacity;

        // A dictionary allows removal while it is being enumerated.
        foreach (var (key, issuer) in _issuers)
        {
            if (!issuer.IsAbsentAt(time))
            {
                continue;
            }

            if (issuer.IsInIndex)
            {
                issuer.IsInIndex = false;
                _issuersInIndex--;
            }

            if (isFull)
            {
                _issuers.Remove(key);
            }
        }
    }

    private sealed class TrackedIssuer
    {
        public DateTime LastSeen { get; set; }

        public bool IsInIndex { get; set; }

        public ChangeHistory Minutes { get; } = new();

        public ChangeHistory Days { get; } = new();

        public bool IsAbsentAt(DateTime time) => time - LastSeen > MaxAbsence;
    }
}
