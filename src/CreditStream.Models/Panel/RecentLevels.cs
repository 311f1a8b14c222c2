namespace CreditStream.Models;

/// <summary>An issuer's last liquidity spread in each of its latest minutes with a result. An alert opens some time after its rise began, and these say when that was.</summary>
internal sealed class RecentLevels(string key)
{
    private const int Capacity = 128;

    /// <summary>A spread within this share of the excess from the baseline has not yet begun to rise.</summary>
    private const double CalmShare = 0.2;

    private readonly List<(DateTime Time, double Bp)> _levels = [];

    public string Key { get; } = key;

    /// <summary>Whether the last two results are too far apart for the common factor's minutes.</summary>
    public bool IsSparse => _levels is [.., var before, var last] && last.Time - before.Time > TimeSpan.FromMinutes(30);

    public void Add(DateTime time, double liquidityBp)
    {
        if (
            _levels is [.., var last]
            && last.Time.Ticks / TimeSpan.TicksPerMinute >= time.Ticks / TimeSpan.TicksPerMinute
        )
        {
            _levels[^1] = time < last.Time ? last : (time, liquidityBp);
            return;
        }

        if (_levels.Count == Capacity)
        {
            _levels.RemoveAt(0);
        }

        _levels.Add((time, liquidityBp));
    }

    /// <summary>The first result after the last calm one, or the oldest of a full record. Null when no rise was seen.</summary>
    public DateTime? StartOfRise(double baselineBp, double reachedBp, DateTime reachedAt)
    {
        var calm = _levels.FindLastIndex(level =>
            level.Time < reachedAt && level.Bp - baselineBp <= CalmShare * (reachedBp - baselineBp)
        );
        return !(reachedBp > baselineBp) || (calm < 0 && _levels.Count < Capacity) ? null
            : calm + 1 < _levels.Count && _levels[calm + 1].Time < reachedAt ? _levels[calm + 1].Time
            : reachedAt;
    }
}
