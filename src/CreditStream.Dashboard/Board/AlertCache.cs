namespace CreditStream.Dashboard.Board;

/// <summary>The latest record of each open or recently closed alert. The board's lock guards it.</summary>
internal sealed class AlertCache
{
    /// <summary>Bounds memory. Open alerts need no bound, because an issuer has at most one of each kind.</summary>
    private const int MaxClosedAlerts = 5000;

    private readonly Dictionary<string, LiquidityAlert> _byId = [];

    /// <summary>The ids of the closed alerts, in the order in which they closed.</summary>
    private readonly Queue<string> _closedIds = [];

    public IEnumerable<LiquidityAlert> NewestFirst =>
        _byId.Values.OrderByDescending(alert => alert.OpenedAt).ThenBy(alert => alert.Id, StringComparer.Ordinal);

    public bool IsClosed(string alertId) => _byId.GetValueOrDefault(alertId)?.State == AlertState.Closed;

    /// <summary>Stores an alert's latest record, and brings the open alerts on its issuer's card up to date.</summary>
    public void Add(LiquidityAlert alert, IssuerCard card)
    {
        var previous = _byId.GetValueOrDefault(alert.Id);
        foreach (var replaced in card.OpenAlerts.FindAll(open => Replaces(alert, open)))
        {
            card.OpenAlerts.Remove(replaced);
            _byId.Remove(replaced.Id);
        }

        if (alert.State == AlertState.Open)
        {
            _byId[alert.Id] = alert;
            card.OpenAlerts.Add(alert);
            return;
        }

        // A closed alert goes on showing the bonds that drove it while it was open.
        _byId[alert.Id] = alert with { Drivers = previous?.Drivers ?? [] };
        _closedIds.Enqueue(alert.Id);
        if (_closedIds.Count > MaxClosedAlerts)
        {
            var oldestId = _closedIds.Dequeue();
            _byId.Remove(oldestId);
        }
    }

    /// <summary>For an issuer that has gone, whose alerts would otherwise stay open for good.</summary>
    public void ForgetOpen(IssuerCard card) => card.OpenAlerts.ForEach(alert => _byId.Remove(alert.Id));

    private static bool Replaces(LiquidityAlert alert, LiquidityAlert open)
    {
        if (alert.Kind != open.Kind)
        {
            return false;
        }

        // An issuer has one open alert of each kind. An older one that never closed belongs to state that was rebuilt.
        return alert.State == AlertState.Open || alert.Id == open.Id;
    }
}
