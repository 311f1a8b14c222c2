using CreditStream.Models.CommonFactor;

namespace CreditStream.Models.Runs;

/// <summary>An issuer's last liquidity spread in each of its latest minutes that had a result.</summary>
/// <remarks>An alert opens some time after its rise began, and these say when that was.</remarks>
internal sealed class RecentLiquidity
{
    /// <summary>This is a little more than the common factor's window of two hours.</summary>
    private const int Capacity = 128;

    /// <summary>A spread has not begun to rise while it is within this share of the excess from the baseline.</summary>
    private const double CalmShare = 0.2;

    private static readonly TimeSpan MaxGap = TimeSpan.FromMinutes(CommonFactorEstimator.MaxGapMinutes);

    private readonly List<Sample> _samples = [];

    /// <summary>Whether the last two results are too far apart for the common factor to compare by minute.</summary>
    public bool IsSparse => _samples is [.., var previous, var latest] && latest.Time - previous.Time > MaxGap;

    /// <summary>Ignores a result that is older than the latest.</summary>
    public void Add(DateTime time, double liquidityBp)
    {
        var sample = new Sample(time, liquidityBp);
        if (_samples is [.., var latest])
        {
            if (time < latest.Time)
            {
                return;
            }

            if (MinuteOf(time) == MinuteOf(latest.Time))
            {
                _samples[^1] = sample;
                return;
            }
        }

        if (_samples.Count == Capacity)
        {
            _samples.RemoveAt(0);
        }

        _samples.Add(sample);
    }

    /// <summary>The time of the first result after the last calm one, or null when no rise was seen.</summary>
    /// <remarks>A full record with no calm result has forgotten the start, so its oldest result stands in.</remarks>
    public DateTime? StartOfRise(double baselineBp, double reachedBp, DateTime reachedAt)
    {
        var hasRisen = reachedBp > baselineBp;
        if (!hasRisen)
        {
            return null;
        }

        var calmExcessBp = CalmShare * (reachedBp - baselineBp);
        bool IsCalm(Sample sample) => sample.Time < reachedAt && sample.LiquidityBp - baselineBp <= calmExcessBp;

        var lastCalm = _samples.FindLastIndex(IsCalm);
        if (lastCalm < 0 && _samples.Count < Capacity)
        {
            return null;
        }

        var firstRisen = lastCalm + 1;
        if (firstRisen < _samples.Count && _samples[firstRisen].Time < reachedAt)
        {
            return _samples[firstRisen].Time;
        }

        return reachedAt;
    }

    private static long MinuteOf(DateTime time) => time.Ticks / TimeSpan.TicksPerMinute;

    private readonly record struct Sample(DateTime Time, double LiquidityBp);
}
