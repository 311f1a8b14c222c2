using System.Diagnostics.CodeAnalysis;

namespace CreditStream.Engine;

/// <summary>The engine's state: currencies, issuers and bonds by id, and which issuers have changed.</summary>
internal sealed class Book(EngineSettings settings)
{
    private readonly Dictionary<string, CurrencyMarket> _markets = [];
    private readonly HashSet<IssuerState> _issuers = [];

    /// <summary>Called when an issuer with no <see cref="IssuerState.Changes"/> gets one. Whoever saves it clears them.</summary>
    public Action<IssuerState>? IssuerChanged { get; set; }

    public Action<CurveQuote>? CurveAdded { get; set; }

    public Action<CurveQuote>? CurveEvicted { get; set; }

    /// <summary>The latest time of any quote or curve.</summary>
    public DateTime StreamTime { get; set; }

    public IReadOnlyCollection<IssuerState> Issuers => _issuers;

    /// <summary>By id and currency, which unlike the order of arrival is the same in every run.</summary>
    public IEnumerable<IssuerState> IssuersInOrder =>
        Issuers
            .OrderBy(issuer => issuer.Id, StringComparer.Ordinal)
            .ThenBy(issuer => issuer.Currency, StringComparer.Ordinal);

    public IReadOnlyCollection<CurrencyMarket> Markets => _markets.Values;

    public IdIndex<BondState> Bonds { get; } = new();

    public BondState? FindBond(string id) => Bonds.Find(id);

    public IssuerState? FindIssuer(string id, string currency) => FindMarket(currency)?.Issuers.Find(id);

    public CurrencyMarket? FindMarket(string currency) =>
        _markets.TryGetValue(currency, out var market) ? market : null;

    public bool TryOpenMarket(
        string currency,
        [NotNullWhen(true)] out CurrencyMarket? market,
        [NotNullWhen(false)] out Problem? problem
    )
    {
        problem = null;
        if (_markets.TryGetValue(currency, out market))
        {
            return true;
        }

        if (_markets.Count >= Limits.Currencies)
        {
            problem = Problem.OverLimit($"{currency} would be one currency too many", Limits.Currencies);
            return false;
        }

        _markets[currency] = market = new CurrencyMarket(currency, settings.CurveHistory);
        return true;
    }

    public bool TryOpenIssuer(
        string id,
        string currency,
        [NotNullWhen(true)] out IssuerState? issuer,
        [NotNullWhen(false)] out Problem? problem
    )
    {
        problem = null;
        if ((issuer = FindIssuer(id, currency)) is not null)
        {
            return true;
        }

        if (_issuers.Count >= Limits.Issuers)
        {
            problem = Problem.OverLimit($"{Problem.Show(id)} would be one issuer too many", Limits.Issuers);
            return false;
        }

        if (!TryOpenMarket(currency, out var market, out problem))
        {
            return false;
        }

        _issuers.Add(issuer = new IssuerState(id, market, settings));
        market.Add(issuer);
        Touch(issuer, Changes.Quotes | Changes.Terms);
        return true;
    }

    public Problem? RoomForBond(Bond bond) =>
        FindIssuer(bond.Issuer, bond.Terms.Currency)?.Bonds.Count >= Limits.BondsPerIssuer
            ? Problem.OverLimit(
                $"{Problem.Show(bond.Id)} would be one bond too many for issuer {Problem.Show(bond.Issuer)}",
                Limits.BondsPerIssuer
            )
        : Bonds.Count >= Limits.Bonds
            ? Problem.OverLimit($"{Problem.Show(bond.Id)} would be one bond too many", Limits.Bonds)
        : null;

    public BondState AddBond(IssuerState issuer, Bond bond)
    {
        var state = new BondState(bond, issuer, settings);
        Bonds.Put(bond.Id, state);
        issuer.Add(state);
        Touch(issuer, Changes.Quotes | Changes.Terms);
        return state;
    }

    public void RemoveBond(BondState bond)
    {
        var issuer = bond.Issuer;
        Bonds.Remove(bond.Id);
        issuer.Bonds.Remove(bond);
        issuer.Set.Invalidate();
        Touch(issuer, Changes.Quotes | Changes.Terms);
        if (issuer.IsEmpty)
        {
            _issuers.Remove(issuer);
            issuer.Market.Remove(issuer);
            issuer.Changes |= Changes.Removed;
        }
    }

    public void NoteQuote(IssuerState issuer, DateTime time)
    {
        issuer.Market.NoteQuote(issuer, time);
        StreamTime = time > StreamTime ? time : StreamTime;
        Touch(issuer, Changes.Quotes);
    }

    /// <summary>Gives a curve that has left its history to the quiet issuers that are still evaluated with it.</summary>
    public void Evict(CurrencyMarket market, CurveVersion curve)
    {
        CurveEvicted?.Invoke(curve.Quote);
        if (curve.Quote.Kind != CurveKind.Benchmark)
        {
            return;
        }

        foreach (var issuer in market.TakeIssuersLeftBehind())
        {
            issuer.Retain(issuer.RetainedBenchmark ?? curve);
            Touch(issuer, Changes.Benchmark);
        }
    }

    public void Touch(IssuerState issuer, Changes changes)
    {
        if (issuer.Changes == Changes.None)
        {
            IssuerChanged?.Invoke(issuer);
        }

        issuer.Changes |= changes;
    }
}
