using CreditStream.Models;

namespace CreditStream.Dashboard;

/// <summary>A rejection as the dashboard shows it.</summary>
internal sealed record RejectionNote(string Source, long Position, string Reason, string Detail);

/// <summary>The whole market as its results describe it, in bounded memory. One thread feeds it, and readers go through <see cref="Read"/>.</summary>
internal sealed class MarketBoard(bool isLive, int historyPoints = 400)
{
    private const int MaxAlerts = 5000,
        MaxRejections = 20,
        MaxIssuers = 200_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<(string, string), IssuerCard> _cards = [];
    private readonly Dictionary<string, LiquidityAlert> _alerts = [];
    private readonly Queue<string> _closedAlerts = [];
    private readonly Queue<RejectionNote> _rejections = [];

    /// <summary>False for a finished replay.</summary>
    public bool IsLive { get; } = isLive;

    /// <summary>Whether the market is known to be made up.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>How many records of the output topics were left out because no worker could have written them.</summary>
    public long Skipped { get; set; }

    /// <summary>Rises with every change to an issuer.</summary>
    public long Version { get; private set; }

    /// <summary>The version at which an issuer last disappeared, after which a client needs the whole table again.</summary>
    public long RemovedAt { get; private set; }

    public long AlertsChangedAt { get; private set; }

    /// <summary>The version at which the market's views or the verdict on an alert last changed.</summary>
    public long MarketViewsChangedAt { get; private set; }

    public ModelViewCache Views { get; } = new();

    public long Results { get; private set; }

    public long Rejected { get; private set; }

    public DateTime? EventTime { get; private set; }

    /// <summary>When the newest result was published.</summary>
    public DateTime? PublishedAt { get; private set; }

    public IReadOnlyCollection<IssuerCard> Cards => _cards.Values;

    /// <summary>Each alert's latest record, newest first.</summary>
    public IEnumerable<LiquidityAlert> Alerts =>
        _alerts.Values.OrderByDescending(alert => alert.OpenedAt).ThenBy(alert => alert.Id, StringComparer.Ordinal);

    public IEnumerable<RejectionNote> Rejections => _rejections.Reverse();

    public IssuerCard? Find(string issuer, string currency) => _cards.GetValueOrDefault((issuer, currency));

    public T Read<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }

    /// <summary>Takes a replay's results straight from its pipeline.</summary>
    public void Follow(SpreadPipeline pipeline)
    {
        pipeline.IssuerSpreads.Subscribe(spread => Add(spread, null));
        pipeline.Alerts.Subscribe(Add);
        pipeline.Rejections.Subscribe(rejection =>
            Add(
                new RejectionNote(
                    rejection.Origin.Source,
                    rejection.Origin.Position,
                    rejection.Problem.Reason.Word(),
                    rejection.Problem.Detail
                )
            )
        );
    }

    public void Add(in IssuerSpread spread, DateTime? publishedAt)
    {
        lock (_lock)
        {
            Results++;
            PublishedAt = publishedAt < PublishedAt ? PublishedAt : publishedAt;
            if (Touch(spread.Issuer, spread.Currency) is { } card)
            {
                card.History.Add(spread);
                Show(card, spread);
            }
        }
    }

    public void Add(IssuerReport report)
    {
        lock (_lock)
        {
            if (Touch(report.Issuer, report.Currency) is { } card)
            {
                card.Report = report;
                if (report.Spread is { } spread)
                {
                    Show(card, spread);
                }
            }
        }
    }

    public void Add(LiquidityAlert alert)
    {
        lock (_lock)
        {
            var known = _alerts.GetValueOrDefault(alert.Id);
            if (known?.State == AlertState.Closed || Touch(alert.Issuer, alert.Currency) is not { } card)
            {
                return;
            }

            // An issuer has one alert of each kind, so an older one that never closed belongs to state that was rebuilt.
            foreach (
                var replaced in card.OpenAlerts.FindAll(open =>
                    open.Kind == alert.Kind && (alert.State == AlertState.Open || open.Id == alert.Id)
                )
            )
            {
                card.OpenAlerts.Remove(replaced);
                _alerts.Remove(replaced.Id);
            }

            (_alerts[alert.Id], AlertsChangedAt) = (
                alert.State == AlertState.Closed ? alert with { Drivers = known?.Drivers ?? [] } : alert,
                Version
            );
            if (alert.State == AlertState.Open)
            {
                card.OpenAlerts.Add(alert);
                return;
            }

            _closedAlerts.Enqueue(alert.Id);
            if (_closedAlerts.Count > MaxAlerts)
            {
                _alerts.Remove(_closedAlerts.Dequeue());
            }
        }
    }

    public void Add(ModelView view)
    {
        lock (_lock)
        {
            Views.Add(view);
            MarketViewsChangedAt = view.Issuer is null || view.AlertId is not null ? ++Version : MarketViewsChangedAt;
        }
    }

    public void Add(RejectionNote rejection)
    {
        lock (_lock)
        {
            Rejected++;
            _rejections.Enqueue(rejection);
            if (_rejections.Count > MaxRejections)
            {
                _rejections.Dequeue();
            }
        }
    }

    public void Remove(string issuer, string currency)
    {
        lock (_lock)
        {
            Views.Remove(issuer, currency);
            RemovedAt = _cards.Remove((issuer, currency)) ? ++Version : RemovedAt;
        }
    }

    private void Show(IssuerCard card, in IssuerSpread spread)
    {
        card.Latest = spread.Time < card.Latest?.Time ? card.Latest : spread;
        EventTime = spread.Time < EventTime ? EventTime : spread.Time;
    }

    private IssuerCard? Touch(string issuer, string currency)
    {
        if (!_cards.TryGetValue((issuer, currency), out var card) && _cards.Count < MaxIssuers)
        {
            _cards[(issuer, currency)] = card = new IssuerCard(issuer, currency, historyPoints);
        }

        if (card is not null)
        {
            (card.Version, card.Summary) = (++Version, null);
        }

        return card;
    }
}
