using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CreditStream.History.Reading;

namespace CreditStream.History.Writing;

/// <summary>Results on their way into the store, already reduced to one row for each key.</summary>
/// <param name="maxRows">Bounds memory, and the time for which a write holds the database's lock.</param>
internal sealed class ResultBatch(int maxRows)
{
    private readonly Dictionary<(IssuerKey Issuer, DateTime Date), StrongBox<IssuerSpread>> _closes = [];
    private readonly Dictionary<(IssuerKey Issuer, DateTime Minute), MinuteBar> _minutes = [];
    private readonly Dictionary<BondDay, BondClose> _bondQuotes = [];
    private readonly Dictionary<BondDay, BondBasis> _bondBases = [];
    private readonly Dictionary<(string Id, DateTime Time, AlertState State), LiquidityAlert> _alerts = [];

    public IReadOnlyCollection<StrongBox<IssuerSpread>> Closes => _closes.Values;

    public IReadOnlyCollection<MinuteBar> Minutes => _minutes.Values;

    public IReadOnlyCollection<BondClose> BondQuotes => _bondQuotes.Values;

    public IReadOnlyCollection<BondBasis> BondBases => _bondBases.Values;

    public IReadOnlyCollection<LiquidityAlert> Alerts => _alerts.Values;

    public bool IsFull =>
        _closes.Count + _minutes.Count + _bondQuotes.Count + _bondBases.Count + _alerts.Count >= maxRows;

    /// <summary>The issuer and the time of every row but the minute bars, each of which has a close that day.</summary>
    public IEnumerable<(IssuerKey Issuer, DateTime Time)> Subjects =>
        _closes
            .Keys.Concat(_bondQuotes.Keys.Concat(_bondBases.Keys).Select(day => (day.Issuer, day.Date)))
            .Concat(Alerts.Select(alert => (new IssuerKey(alert.Issuer, alert.Currency), alert.Time)));

    public void Add(in IssuerSpread spread)
    {
        var issuer = new IssuerKey(spread.Issuer, spread.Currency);
        ref var close = ref CollectionsMarshal.GetValueRefOrAddDefault(_closes, (issuer, spread.Time.Date), out _);
        close ??= new StrongBox<IssuerSpread>();
        if (spread.Time >= close.Value.Time)
        {
            close.Value = spread;
        }

        var point = SpreadPoint.From(spread);
        var minute = MinuteBar.MinuteOf(spread.Time);
        ref var bar = ref CollectionsMarshal.GetValueRefOrAddDefault(_minutes, (issuer, minute), out _);
        bar ??= new MinuteBar(issuer, point);
        bar.Add(point);
    }

    public void Add(in BondClose quote)
    {
        var day = new BondDay(new IssuerKey(quote.Issuer, quote.Currency), quote.BondId, quote.Time.Date);
        ref var kept = ref CollectionsMarshal.GetValueRefOrAddDefault(_bondQuotes, day, out _);
        if (quote.Time >= kept.Time)
        {
            kept = quote;
        }
    }

    public void Add(BondBasis basis)
    {
        var day = new BondDay(new IssuerKey(basis.Issuer, basis.Currency), basis.BondId, basis.Time.Date);
        if (!_bondBases.TryGetValue(day, out var kept) || basis.Time >= kept.Time)
        {
            _bondBases[day] = basis;
        }
    }

    public void Add(LiquidityAlert alert) => _alerts[(alert.Id, alert.Time, alert.State)] = alert;

    public void Clear()
    {
        _closes.Clear();
        _minutes.Clear();
        _bondQuotes.Clear();
        _bondBases.Clear();
        _alerts.Clear();
    }

    private readonly record struct BondDay(IssuerKey Issuer, string BondId, DateTime Date);
}
