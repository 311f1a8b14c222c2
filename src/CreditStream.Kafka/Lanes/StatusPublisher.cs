namespace CreditStream.Kafka;

/// <summary>
/// Keeps the <c>issuer-status</c> table current for one lane. Reports are large, so they go out in rounds, the
/// longest-waiting first, and every issuer is reported again after a restore.
/// </summary>
internal sealed class StatusPublisher
{
    private const int ReportsPerRound = 100;
    private static readonly TimeSpan RoundInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(5);

    private readonly int _partition;
    private readonly SpreadEngine _engine;
    private readonly LaneServices _services;
    private readonly Queue<(string Issuer, string Currency)> _waiting = [];
    private readonly HashSet<(string Issuer, string Currency)> _isWaiting = [];
    private readonly Dictionary<(string Issuer, string Currency), Gaps> _reportedStale = [];
    private long? _lastRound;
    private long _lastSweep;
    private DateTime _sweptAt;

    public StatusPublisher(int partition, SpreadEngine engine, LaneServices services)
    {
        (_partition, _engine, _services, _sweptAt) = (partition, engine, services, engine.Book.StreamTime);
        foreach (var issuer in engine.Book.Issuers)
        {
            Queue(issuer);
        }
    }

    public bool HasWork => _waiting.Count > 0 || _sweptAt != _engine.Book.StreamTime;

    public void Queue(IssuerState issuer)
    {
        // A removed issuer is not there to be reported after a restore, so its tombstone goes out with its removal.
        if ((issuer.Changes & Changes.Removed) != 0)
        {
            _reportedStale.Remove((issuer.Id, issuer.Currency));
            _services.TransactionalWriter.Withdraw(_partition, issuer.Id, issuer.Currency);
            _services.Metrics.Forget(_partition, issuer.Id, issuer.Currency);
        }
        else if (_isWaiting.Add((issuer.Id, issuer.Currency)))
        {
            _waiting.Enqueue((issuer.Id, issuer.Currency));
        }
    }

    /// <summary>Publishes one round if one is due, or everything that is waiting.</summary>
    public void Publish(bool everything)
    {
        var clock = _services.Clock;
        if (!everything && _lastRound is { } last && clock.GetElapsedTime(last) < RoundInterval)
        {
            return;
        }

        if (_sweptAt != _engine.Book.StreamTime && (everything || clock.GetElapsedTime(_lastSweep) >= SweepInterval))
        {
            (_sweptAt, _lastSweep) = (_engine.Book.StreamTime, clock.GetTimestamp());
            FindNewlyStale();
        }

        for (var sent = 0; (everything || sent < ReportsPerRound) && _waiting.TryDequeue(out var key); sent++)
        {
            _lastRound = clock.GetTimestamp();
            _isWaiting.Remove(key);
            if (_engine.Book.FindIssuer(key.Issuer, key.Currency) is { } issuer)
            {
                var report = _engine.Describe(issuer);
                _reportedStale[key] = Reporting.Staleness(issuer, _engine.Book.StreamTime, _engine.Settings);
                _services.TransactionalWriter.Publish(_partition, report);
                _services.Metrics.Note(_partition, report);
            }
        }
    }

    private void FindNewlyStale()
    {
        foreach (var issuer in _engine.Book.Issuers)
        {
            if (
                Reporting.Staleness(issuer, _sweptAt, _engine.Settings)
                != _reportedStale.GetValueOrDefault((issuer.Id, issuer.Currency))
            )
            {
                Queue(issuer);
            }
        }
    }
}
