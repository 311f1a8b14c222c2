namespace CreditStream.Application.Workers;

/// <summary>Keeps the <c>issuer-status</c> table current for one partition.</summary>
/// <remarks>
/// Reports are large, so they go out in rounds, the longest-waiting first. Every issuer is reported again after a
/// restore, which makes up for any report that a crash kept back.
/// </remarks>
internal sealed class StatusPublisher
{
    private const int ReportsPerRound = 100;

    private static readonly TimeSpan RoundInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>How often quiet issuers are looked at, to find those that have gone stale.</summary>
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(5);

    private readonly int _partition;
    private readonly MarketView _market;
    private readonly WorkerContext _context;
    private readonly Queue<IssuerKey> _waiting = [];
    private readonly HashSet<IssuerKey> _isWaiting = [];
    private readonly Dictionary<IssuerKey, Gaps> _reportedStaleness = [];
    private long? _lastRoundAt;
    private long _lastSweepAt;
    private DateTime _sweptStreamTime;

    public StatusPublisher(int partition, MarketView market, WorkerContext context)
    {
        _partition = partition;
        _market = market;
        _context = context;
        _sweptStreamTime = market.StreamTime;
        foreach (var issuer in market.Issuers)
        {
            Enqueue(issuer);
        }
    }

    public bool HasWork => _waiting.Count > 0 || NeedsSweep;

    private bool NeedsSweep => _sweptStreamTime != _market.StreamTime;

    public void NoteChanged(IssuerKey issuer)
    {
        if (_market.Contains(issuer))
        {
            Enqueue(issuer);
            return;
        }

        // A removed issuer is not there to be reported after a restore, so its tombstone goes out with its removal.
        _reportedStaleness.Remove(issuer);
        _context.Writer.DeleteStatus(_partition, issuer);
        _context.Metrics.Issuers.Forget(_partition, issuer);
    }

    /// <summary>Publishes one round if one is due, or everything that is waiting.</summary>
    public void Publish(bool everything)
    {
        var clock = _context.Clock;
        if (!everything && _lastRoundAt is { } lastRoundAt && clock.GetElapsedTime(lastRoundAt) < RoundInterval)
        {
            return;
        }

        if (NeedsSweep && (everything || clock.GetElapsedTime(_lastSweepAt) >= SweepInterval))
        {
            Sweep();
        }

        var count = everything ? _waiting.Count : Math.Min(_waiting.Count, ReportsPerRound);
        for (var i = 0; i < count; i++)
        {
            _lastRoundAt = clock.GetTimestamp();
            PublishNext();
        }
    }

    private void Enqueue(IssuerKey issuer)
    {
        if (_isWaiting.Add(issuer))
        {
            _waiting.Enqueue(issuer);
        }
    }

    private void Sweep()
    {
        _sweptStreamTime = _market.StreamTime;
        _lastSweepAt = _context.Clock.GetTimestamp();
        foreach (var issuer in _market.Issuers)
        {
            if (_market.Staleness(issuer) != _reportedStaleness.GetValueOrDefault(issuer))
            {
                Enqueue(issuer);
            }
        }
    }

    private void PublishNext()
    {
        var issuer = _waiting.Dequeue();
        _isWaiting.Remove(issuer);
        if (_market.Describe(issuer) is { } report)
        {
            _reportedStaleness[issuer] = _market.Staleness(issuer);
            _context.Writer.Publish(_partition, _context.Options.Names.WithProfile(report));
            _context.Metrics.Issuers.Note(_partition, report);
        }
    }
}
