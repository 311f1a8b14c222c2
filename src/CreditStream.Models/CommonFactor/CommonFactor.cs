namespace CreditStream.Models;

/// <summary>
/// Splits issuers' changes into a market factor and their own shocks. Changes are kept both by minute, for ticks, and by
/// UTC day, for closes. Any thread may call any member.
/// </summary>
internal sealed class CommonFactor(int capacity = 10_000)
{
    private const int MinuteWindow = 120,
        MinuteGap = 30,
        DayWindow = 365,
        DayGap = 7,
        FewestPeers = 2,
        SamplesToPreferDays = 60;
    private const double MarketWideShare = 0.5,
        GreatestBp = 1e7;

    private static readonly TimeSpan Absence = TimeSpan.FromDays(DayGap);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Member> _members = new(StringComparer.Ordinal);
    private readonly TimeGrid _minutes = new(TimeSpan.FromMinutes(1), MinuteWindow, MinuteGap);
    private readonly TimeGrid _days = new(TimeSpan.FromDays(1), DayWindow, DayGap);
    private double _indexBp;
    private int _present;
    private DateTime _swept;

    /// <summary>
    /// The mean change of liquidity since the start. Each change counts for one over the number of issuers present, and levels
    /// never enter, so joining and leaving do not move it.
    /// </summary>
    public double LiquidityIndexBp
    {
        get
        {
            lock (_gate)
            {
                return _indexBp;
            }
        }
    }

    /// <summary>How many issuers have been seen in about the last week.</summary>
    public int Issuers => Volatile.Read(ref _present);

    /// <summary>Ignores an observation that is not a sane number, is older than its key's last, or has a new key that there is no room for.</summary>
    public void Observe(string key, DateTime time, double defaultBp, double liquidityBp)
    {
        if (!(Math.Abs(defaultBp) <= GreatestBp && Math.Abs(liquidityBp) <= GreatestBp))
        {
            return;
        }

        lock (_gate)
        {
            Sweep(time);
            if (!_members.TryGetValue(key, out var member) && _members.Count < capacity)
            {
                _members[key] = member = new Member();
            }

            if (member is null || time < member.Seen)
            {
                return;
            }

            if (!member.Present)
            {
                member.Present = true;
                _present++;
            }
            else if (time - member.Seen <= Absence)
            {
                _indexBp += (liquidityBp - member.Days.Latest.LiquidityBp) / _present;
            }

            member.Seen = time;
            _minutes.Observe(member.Minutes, time, defaultBp, liquidityBp);
            _days.Observe(member.Days, time, defaultBp, liquidityBp);
        }
    }

    /// <summary>From daily changes once there are enough, as they suffer less from quote noise. Null for an unknown key.</summary>
    public FactorLoadings? Loadings(string key)
    {
        lock (_gate)
        {
            if (!_members.TryGetValue(key, out var member))
            {
                return null;
            }

            var daily = _days.Loadings(key, member.Days);
            return
                daily.Samples < SamplesToPreferDays
                && _minutes.Loadings(key, member.Minutes) is var fine
                && fine.Samples > daily.Samples
                ? fine
                : daily;
        }
    }

    /// <summary>In ordinal order of key. The lock is let go between issuers, so that observations keep flowing.</summary>
    public IReadOnlyList<FactorLoadings> AllLoadings()
    {
        string[] keys;
        lock (_gate)
        {
            keys = [.. _members.Keys];
        }

        return [.. keys.Order(StringComparer.Ordinal).Select(Loadings).OfType<FactorLoadings>()];
    }

    /// <summary>Judges an alert on what has been observed so far. Asking again once slower keys have caught up can turn Unknown into an answer.</summary>
    public AlertAttribution Attribute(string key, DateTime began, DateTime now, double excessBp)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(began, now);
        lock (_gate)
        {
            var own = _members.GetValueOrDefault(key);

            // A rise starts before it counts as an excess, so the minute before is part of the period.
            int first = _minutes.BucketOf(began) - 1,
                last = _minutes.BucketOf(now);
            var (moveBp, peers) = _minutes.PeerMove(own?.Minutes, first, last);

            // Early in a minute, few peers have been quoted in it.
            peers = Math.Max(peers, _minutes.PeerMove(own?.Minutes, last - 1, last - 1).Peers);
            if (peers < FewestPeers || last - first >= MinuteWindow)
            {
                (moveBp, peers) = _days.PeerMove(own?.Days, _days.BucketOf(began), _days.BucketOf(now));
            }

            var scope =
                peers < FewestPeers ? AlertScope.Unknown
                : moveBp / excessBp >= MarketWideShare ? AlertScope.MarketWide
                : AlertScope.Issuer;
            return new AlertAttribution(scope, moveBp, peers);
        }
    }

    /// <summary>Once a day, takes absent issuers out of the index, and forgets them if their room is needed.</summary>
    private void Sweep(DateTime time)
    {
        if ((time - _swept).Duration() < TimeSpan.FromDays(1))
        {
            return;
        }

        _swept = time;
        var full = _members.Count >= capacity;
        foreach (var (key, member) in _members.Where(pair => time - pair.Value.Seen > Absence).ToList())
        {
            _present -= member.Present ? 1 : 0;
            member.Present = false;
            if (full)
            {
                _members.Remove(key);
            }
        }
    }

    private sealed class Member
    {
        public DateTime Seen { get; set; }

        public bool Present { get; set; }

        public Trail Minutes { get; } = new();

        public Trail Days { get; } = new();
    }
}
