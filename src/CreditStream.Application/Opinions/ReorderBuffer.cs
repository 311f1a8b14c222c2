using CreditStream.Models.Runs;

namespace CreditStream.Application.Opinions;

/// <summary>
/// Holds the partitions' results and alerts for a moment, to give them to the common factor in order.
/// </summary>
/// <param name="commonFactor">The common factor.</param>
/// <param name="observed">Told the issuer of each result that the common factor has been given.</param>
internal sealed class ReorderBuffer(CommonFactorTracker commonFactor, Action<IssuerKey> observed)
{
    /// <summary>Enough to sort all of the history that a new leader reads.</summary>
    private const int Capacity = 600_000;

    /// <summary>Of equal times, results go before alerts, and otherwise the first to arrive goes first.</summary>
    private readonly PriorityQueue<Held, (DateTime Time, bool IsAlert, long Arrival)> _held = new();
    private long _arrivals;
    private bool _hasReleased;

    public static TimeSpan Delay { get; } = TimeSpan.FromSeconds(2);

    public void Add(in IssuerSpread spread, DateTimeOffset now)
    {
        var issuer = new IssuerKey(spread.Issuer, spread.Currency);
        Add(spread.Time, new Held(now, issuer, spread.DefaultIntensityBp, spread.LiquiditySpreadBp, Alert: null));
    }

    public void Add(LiquidityAlert alert, DateTimeOffset now) =>
        Add(alert.Time, new Held { Since = now, Alert = alert });

    /// <returns>Whether anything has been passed on since the last call.</returns>
    public bool Release(DateTimeOffset now)
    {
        while (_held.TryPeek(out var first, out _) && now - first.Since >= Delay)
        {
            ReleaseFirst();
        }

        var hasReleased = _hasReleased;
        _hasReleased = false;
        return hasReleased;
    }

    private void Add(DateTime time, Held held)
    {
        _arrivals++;
        _held.Enqueue(held, (time, held.Alert is not null, _arrivals));
        if (_held.Count > Capacity)
        {
            ReleaseFirst();
        }
    }

    private void ReleaseFirst()
    {
        _held.TryDequeue(out var first, out var order);
        _hasReleased = true;
        if (first.Alert is { } alert)
        {
            commonFactor.Observe(alert);
            return;
        }

        commonFactor.Observe(first.Issuer.Id, first.Issuer.Currency, order.Time, first.DefaultBp, first.LiquidityBp);
        observed(first.Issuer);
    }

    /// <summary>An alert, or the little that the common factor needs of a result.</summary>
    private readonly record struct Held(
        DateTimeOffset Since,
        IssuerKey Issuer,
        double DefaultBp,
        double LiquidityBp,
        LiquidityAlert? Alert
    );
}
