using CreditStream.Engine.Bonds;
using CreditStream.Engine.Curves;
using CreditStream.Engine.Events;
using CreditStream.Engine.Memory;
using CreditStream.Engine.Results;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine.Issuers;

/// <summary>The engine's state: currencies, issuers and bonds by id.</summary>
internal sealed class Book(EngineSettings settings)
{
    private readonly Dictionary<string, CurrencyMarket> _markets = [];
    private readonly HashSet<IssuerState> _issuers = [];

    /// <summary>What differs from the last snapshot.</summary>
    public ChangeLog Changes { get; } = new();

    /// <summary>False only when no issuer's basis is due, which spares an idle worker the search.</summary>
    public bool MayHaveDueBasis { get; set; }

    /// <summary>The latest time of any quote or curve.</summary>
    public DateTime StreamTime { get; set; }

    public IReadOnlyCollection<IssuerState> Issuers => _issuers;

    public IEnumerable<IssuerState> IssuersInOrder => _issuers.OrderBy(issuer => issuer.Key, IssuerKey.Order);

    public IReadOnlyCollection<CurrencyMarket> Markets => _markets.Values;

    public IdIndex<BondState> Bonds { get; } = new();

    public BondState? FindBond(string id) => Bonds.Find(id);

    public IssuerState? FindIssuer(IssuerKey key) => FindMarket(key.Currency)?.Issuers.Find(key.Id);

    public CurrencyMarket? FindMarket(string currency) => _markets.TryGetValue(currency, out var found) ? found : null;

    /// <summary>Finds a currency's market, or adds it if there is room.</summary>
    public Result<CurrencyMarket> OpenMarket(string currency)
    {
        if (FindMarket(currency) is { } known)
        {
            return known;
        }

        if (_markets.Count >= Limits.Currencies)
        {
            return Problem.OverLimit($"{currency} would be one currency too many", Limits.Currencies);
        }

        var market = new CurrencyMarket(currency, settings.CurveHistory);
        _markets[currency] = market;
        return market;
    }

    /// <summary>Finds an issuer, or adds it if there is room.</summary>
    public Result<IssuerState> OpenIssuer(IssuerKey key)
    {
        if (FindIssuer(key) is { } known)
        {
            return known;
        }

        if (_issuers.Count >= Limits.Issuers)
        {
            return Problem.OverLimit($"{Problem.Show(key.Id)} would be one issuer too many", Limits.Issuers);
        }

        var market = OpenMarket(key.Currency);
        if (market.Failed)
        {
            return market.Problem;
        }

        var issuer = new IssuerState(key.Id, market.Value, settings);
        _issuers.Add(issuer);
        market.Value.Add(issuer);
        Changes.Note(issuer, IssuerChanges.Quotes | IssuerChanges.Terms);
        return issuer;
    }

    /// <summary>The limit that one more bond would pass, or null.</summary>
    public Problem? CheckRoomFor(Bond bond)
    {
        var issuer = FindIssuer(new IssuerKey(bond.Issuer, bond.Terms.Currency));
        if (issuer?.Bonds.Count >= Limits.BondsPerIssuer)
        {
            var what = $"{Problem.Show(bond.Id)} would be one bond too many for issuer {Problem.Show(bond.Issuer)}";
            return Problem.OverLimit(what, Limits.BondsPerIssuer);
        }

        return Bonds.Count >= Limits.Bonds
            ? Problem.OverLimit($"{Problem.Show(bond.Id)} would be one bond too many", Limits.Bonds)
            : null;
    }

    /// <returns>Null, or the limit that kept the bond out.</returns>
    public Problem? TryAddBond(Bond bond)
    {
        if (CheckRoomFor(bond) is { } problem)
        {
            return problem;
        }

        var issuer = OpenIssuer(new IssuerKey(bond.Issuer, bond.Terms.Currency));
        if (issuer.Failed)
        {
            return issuer.Problem;
        }

        AddBond(issuer.Value, bond);
        return null;
    }

    public void AddBond(IssuerState issuer, Bond bond)
    {
        var state = new BondState(bond, issuer, settings);
        Bonds.Put(bond.Id, state);
        issuer.Add(state);
        Changes.Note(issuer, IssuerChanges.Quotes | IssuerChanges.Terms);
    }

    /// <summary>An issuer that is left with nothing goes too.</summary>
    public void RemoveBond(BondState bond)
    {
        var issuer = bond.Issuer;
        Bonds.Remove(bond.Id);
        issuer.Remove(bond);
        NoteBasisDue(issuer);
        Changes.Note(issuer, IssuerChanges.Quotes | IssuerChanges.Terms);
        if (issuer.IsEmpty)
        {
            _issuers.Remove(issuer);
            issuer.Market.Remove(issuer);
            Changes.Note(issuer, IssuerChanges.Removed);
        }
    }

    public void NoteQuote(IssuerState issuer, DateTime time)
    {
        issuer.Market.NoteQuote(issuer, time);
        StreamTime = Times.Later(StreamTime, time);
        Changes.Note(issuer, IssuerChanges.Quotes);
        NoteBasisDue(issuer);
    }

    /// <summary>The caller must also note the issuer's quotes as changed, as this is stored with them.</summary>
    public void NoteBasisDue(IssuerState issuer)
    {
        issuer.IsBasisDue = true;
        MayHaveDueBasis = true;
    }
}
