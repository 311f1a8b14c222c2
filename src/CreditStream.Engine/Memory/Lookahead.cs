namespace CreditStream.Engine;

/// <summary>Loads the state that coming quotes will need while earlier ones are priced. It changes no result, whatever it is told.</summary>
/// <remarks>
/// In a large book a tick would wait for memory at each link from id to bond to issuer to set, far longer than its arithmetic
/// takes. Each announcement moves every quote in flight one link on, so the waits overlap with work and with each other.
/// The sizes are those of the objects, and need only be about right.
/// </remarks>
internal sealed class Lookahead(Book book)
{
    /// <summary>How many events before its turn a quote should be announced.</summary>
    public const int Distance = 7;

    private const int BondBytes = 248,
        SettledBytes = 272;

    // From the newest announcement to the oldest. A CDS quote has no bond, and waits a turn instead.
    private string? _bondId,
        _issuerId,
        _currency;
    private int? _bondHash;
    private int _issuerHash;
    private IdIndex<IssuerState>? _issuers;
    private BondState? _bond;
    private IssuerState? _cdsIssuer,
        _issuer;
    private BracketingSet? _set;

    /// <summary>Loads a set's bonds side by side, where the fit would wait for each in turn.</summary>
    public static void LoadForLongstaff(ReadOnlySpan<BracketingSet.Member> members)
    {
        foreach (ref readonly var member in members)
        {
            Cache.Prefetch(member.Bond, BondBytes);
        }

        foreach (ref readonly var member in members)
        {
            Cache.Prefetch(member.Bond.LastOnGrid, 304);
            Cache.Prefetch(member.Bond.Settled, SettledBytes);
        }
    }

    public void Announce(in MarketEvent e)
    {
        if (!Cache.CanPrefetch)
        {
            return;
        }

        if (_set is { } set)
        {
            Cache.Prefetch(set.Table.Storage, 16 + set.Table.Bytes);
        }

        if (_issuer is { } issuer)
        {
            Cache.Prefetch(issuer.Id, 40);
            Cache.Prefetch(issuer.Set, 88);
            Cache.Prefetch(issuer.Cds, 112);
            Cache.Prefetch(issuer.Alerts, 304);
            Cache.Prefetch(issuer.PendingParameters, 24);
        }

        (_set, _issuer) = (_issuer?.Set, _bond?.Issuer ?? _cdsIssuer);
        Cache.Prefetch(_issuer, 176);
        if (_bond is { } bond)
        {
            Cache.Prefetch(bond.Id, 40);
            Cache.Prefetch(bond.Bond, 64);
            Cache.Prefetch(bond.Settled, SettledBytes);
        }

        (_bond, _cdsIssuer) = (_bondHash is { } hash ? book.Bonds.Guess(hash) : null, _issuers?.Guess(_issuerHash));
        Cache.Prefetch(_bond, BondBytes);
        (_bondHash, _issuers) = (null, null);
        if (_bondId is not null)
        {
            book.Bonds.Prefetch((_bondHash = IdIndex.Hash(_bondId)).Value);
        }
        else if (_issuerId is not null && _currency is not null)
        {
            (_issuers = book.FindMarket(_currency)?.Issuers)?.Prefetch(_issuerHash = IdIndex.Hash(_issuerId));
        }

        // The ids themselves may have been read on another core.
        (_bondId, _issuerId, _currency) = e.QuotedIds;
        Cache.Prefetch(_bondId ?? _issuerId, 48);
        Cache.Prefetch(_currency, 20);
    }
}
