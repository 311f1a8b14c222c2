using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Context;
using CreditStream.History.Reading;
using CreditStream.Models.Runs;

namespace CreditStream.Dashboard.Board;

/// <summary>
/// The whole market as its results describe it, in bounded memory. One thread feeds it, and readers go through
/// <see cref="Read"/>.
/// </summary>
internal sealed class MarketBoard(bool isLive, int historyPoints = MarketBoard.DefaultHistoryPoints)
{
    /// <summary>Bounds memory, far above real use. Further issuers are left off the board.</summary>
    public const int MaxIssuers = 200_000;

    private const int DefaultHistoryPoints = 400;

    /// <summary>A live board's issuers share this many points, or 20 MB, down to the least for each.</summary>
    private const int LivePointBudget = 500_000;

    private const int MinHistoryPoints = 50;

    /// <summary>The listed rejections go to every client in every update, so they are few.</summary>
    private const int MaxRejections = 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<(string Issuer, string Currency), IssuerCard> _cards = [];
    private readonly RowPacking<IssuerReport> _reportPacking = new(
        Layouts.IssuerStatus,
        StatusRows.Fill,
        StatusRows.Read
    );
    private readonly AlertCache _alerts = new();
    private readonly Queue<RejectionNote> _rejections = [];

    /// <summary>False for a finished replay.</summary>
    public bool IsLive { get; } = isLive;

    /// <summary>Whether the market is known to be made up.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>The history store, or null if there is none. It may be slow, so never ask it under the lock.</summary>
    public HistoryReader? Store { get; init; }

    /// <summary>How many output records were left out because no worker could have written them.</summary>
    public long Skipped { get; set; }

    /// <summary>Rises with every change that a client of the event stream must be sent.</summary>
    public long Version { get; private set; }

    /// <summary>The version at which an issuer last disappeared. A client before it needs the whole table.</summary>
    public long RemovedAt { get; private set; }

    /// <summary>The version at which an alert last opened, changed or closed.</summary>
    public long AlertsChangedAt { get; private set; }

    /// <summary>The version at which the market's views or the verdict on an alert last changed.</summary>
    public long MarketViewsChangedAt { get; private set; }

    public ModelViewCache Views { get; } = new();

    public BasisCache Basis { get; } = new();

    /// <summary>How many results have arrived.</summary>
    public long Results { get; private set; }

    /// <summary>How many rejections have arrived, including those that are no longer listed.</summary>
    public long Rejected { get; private set; }

    /// <summary>The market's own time, which is that of the newest result.</summary>
    public DateTime? EventTime { get; private set; }

    /// <summary>When the newest result was published. It is null in a replay.</summary>
    public DateTime? PublishedAt { get; private set; }

    public IReadOnlyCollection<IssuerCard> Cards => _cards.Values;

    /// <summary>Each alert's latest record, newest first.</summary>
    public IEnumerable<LiquidityAlert> Alerts => _alerts.NewestFirst;

    /// <summary>The latest rejections, newest first.</summary>
    public IEnumerable<RejectionNote> Rejections => _rejections.Reverse();

    private int PointsForEachIssuer =>
        IsLive ? Math.Min(historyPoints, Math.Max(MinHistoryPoints, LivePointBudget / _cards.Count)) : historyPoints;

    public IssuerCard? Find(string issuer, string currency) => _cards.GetValueOrDefault((issuer, currency));

    /// <summary>Runs a function under the board's lock. The function must finish every query that it starts.</summary>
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
        pipeline.IssuerSpreads.Subscribe(spread => Add(spread, publishedAt: null));
        pipeline.Alerts.Subscribe(Add);
        pipeline.Rejections.Subscribe(rejection =>
        {
            var origin = rejection.Origin;
            var problem = rejection.Problem;
            Add(new RejectionNote(origin.Source, origin.Position, problem.Reason.Word(), problem.Detail));
        });
    }

    public void Add(in IssuerSpread spread, DateTime? publishedAt)
    {
        lock (_lock)
        {
            Results++;

            // Partitions are read in no fixed order. A comparison with a null time is false.
            var isOutOfOrder = publishedAt < PublishedAt;
            if (!isOutOfOrder)
            {
                PublishedAt = publishedAt;
            }

            var card = CardToChange(spread.Issuer, spread.Currency);
            if (card is null)
            {
                return;
            }

            card.History.Add(spread, PointsForEachIssuer);
            UpdateLatest(card, spread);
        }
    }

    public void Add(IssuerReport report)
    {
        lock (_lock)
        {
            var card = CardToChange(report.Issuer, report.Currency);
            if (card is null)
            {
                return;
            }

            var latestReport = card.Report ?? new LatestReport(_reportPacking);
            latestReport.Replace(report);
            card.Report = latestReport;
            if (report.Spread is { } spread)
            {
                UpdateLatest(card, spread);
            }
        }
    }

    public void Add(LiquidityAlert alert)
    {
        lock (_lock)
        {
            // An alert never opens again, so any record after its closing is a repeat.
            if (_alerts.IsClosed(alert.Id))
            {
                return;
            }

            var card = CardToChange(alert.Issuer, alert.Currency);
            if (card is null)
            {
                return;
            }

            _alerts.Add(alert, card);
            AlertsChangedAt = Version;
        }
    }

    /// <summary>The store may know issuers that have since gone, and those get no card.</summary>
    public void Add(IssuerContext context)
    {
        lock (_lock)
        {
            if (Find(context.Issuer.Id, context.Issuer.Currency) is { } card && card.Context != context)
            {
                card.Context = context;
                Version++;
                card.MarkChanged(Version);
            }
        }
    }

    public void Add(ModelView view)
    {
        lock (_lock)
        {
            Views.Add(view);

            // The event stream carries only these views. An issuer's page asks for the issuer's own.
            var isOnMarketOrAlert = view.Issuer is null || view.AlertId is not null;
            if (isOnMarketOrAlert)
            {
                Version++;
                MarketViewsChangedAt = Version;
            }
        }
    }

    public void Add(HazardNode node)
    {
        lock (_lock)
        {
            Basis.Add(node);
        }
    }

    public void Add(BondBasis bond)
    {
        lock (_lock)
        {
            Basis.Add(bond);
        }
    }

    public void Add(IssuerBasis basis)
    {
        foreach (var node in basis.HazardCurve)
        {
            Add(node);
        }

        foreach (var bond in basis.Bonds)
        {
            Add(bond);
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
            Basis.Remove(new IssuerKey(issuer, currency));
            if (_cards.Remove((issuer, currency), out var card))
            {
                _alerts.ForgetOpen(card);
                Version++;
                RemovedAt = Version;
            }
        }
    }

    /// <summary>Results and reports arrive separately, so a spread can be older than the one shown.</summary>
    private void UpdateLatest(IssuerCard card, in IssuerSpread spread)
    {
        if (card.Latest is null || spread.Time >= card.Latest.Value.Time)
        {
            // With the card's own strings, those that came with the result can be collected while they are young.
            card.Latest = spread with { Issuer = card.Issuer, Currency = card.Currency };
        }

        if (EventTime is null || spread.Time >= EventTime)
        {
            EventTime = spread.Time;
        }
    }

    /// <summary>Finds or adds an issuer's card and marks it as changed. Returns null if there is no room.</summary>
    private IssuerCard? CardToChange(string issuer, string currency)
    {
        if (!_cards.TryGetValue((issuer, currency), out var card))
        {
            if (_cards.Count >= MaxIssuers)
            {
                return null;
            }

            card = new IssuerCard(issuer, currency);
            _cards[(issuer, currency)] = card;
        }

        Version++;
        card.MarkChanged(Version);
        return card;
    }
}
