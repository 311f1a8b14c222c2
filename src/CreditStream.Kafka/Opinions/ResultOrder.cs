using CreditStream.Models;

namespace CreditStream.Kafka;

/// <summary>Puts the partitions' results and alerts back in order of event time for the common factor, by holding each for a moment.</summary>
/// <param name="market">The common factor.</param>
/// <param name="observed">Told the issuer and currency of each result that it has been given.</param>
internal sealed class ResultOrder(CommonFactorTracker market, Action<string, string> observed)
{
    public static readonly TimeSpan Hold = TimeSpan.FromSeconds(2);

    /// <summary>Enough to sort all of the history that a new desk reads.</summary>
    private const int Capacity = 600_000;

    private readonly PriorityQueue<Held, (DateTime Time, bool IsAlert, long Arrival)> _held = new();
    private long _arrivals;
    private bool _hasReleased;

    public void Add(in IssuerSpread spread, DateTimeOffset now) =>
        Add(
            spread.Time,
            new Held(now, spread.Issuer, spread.Currency, spread.DefaultIntensityBp, spread.LiquiditySpreadBp, null)
        );

    public void Add(LiquidityAlert alert, DateTimeOffset now) =>
        Add(alert.Time, new Held(now, alert.Issuer, alert.Currency, 0, 0, alert));

    /// <returns>Whether anything has been passed on since the last call.</returns>
    public bool Release(DateTimeOffset now)
    {
        while (_held.TryPeek(out var first, out _) && now - first.Since >= Hold)
        {
            ReleaseFirst();
        }

        (var any, _hasReleased) = (_hasReleased, false);
        return any;
    }

    private void Add(DateTime time, Held held)
    {
        _held.Enqueue(held, (time, held.Alert is not null, _arrivals++));
        if (_held.Count > Capacity)
        {
            ReleaseFirst();
        }
    }

    private void ReleaseFirst()
    {
        _hasReleased = _held.TryDequeue(out var first, out var order);
        if (first.Alert is { } alert)
        {
            market.Observe(alert);
        }
        else
        {
            market.Observe(first.Issuer, first.Currency, order.Time, first.DefaultBp, first.LiquidityBp);
            observed(first.Issuer, first.Currency);
        }
    }

    private readonly record struct Held(
        DateTimeOffset Since,
        string Issuer,
        string Currency,
        double DefaultBp,
        double LiquidityBp,
        LiquidityAlert? Alert
    );
}
