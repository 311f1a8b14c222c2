using CreditStream.Engine.Alerts;
using CreditStream.Engine.Bonds;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Marks;
using CreditStream.Pricing.Bonds;

namespace CreditStream.Engine.Memory;

/// <summary>Loads the state that coming quotes will need, while earlier ones are priced.</summary>
/// <remarks>
/// In a large book a tick would wait for memory at each link from id to bond to issuer to set, far longer than its
/// arithmetic takes. Each announcement moves every quote in flight one link on, so the waits overlap with work and
/// with each other. It changes no result, whatever it is told.
/// </remarks>
internal sealed class Prefetcher(Book book)
{
    /// <summary>How many events before its turn a quote should be announced: one for each link.</summary>
    public const int Distance = 7;

    // The sizes of the objects. They need only be about right.
    private const int IdBytes = 48;
    private const int CurrencyBytes = 20;
    private const int ListBytes = 24;
    private const int ArrayHeaderBytes = 16;

    private static readonly int BondStateBytes = CpuCache.SizeOfInstance<BondState>();
    private static readonly int BondBytes = CpuCache.SizeOfInstance<Bond>();
    private static readonly int SettledBondBytes = CpuCache.SizeOfInstance<SettledBond>();
    private static readonly int IssuerBytes = CpuCache.SizeOfInstance<IssuerState>();
    private static readonly int SetBytes = CpuCache.SizeOfInstance<BracketingSet>();
    private static readonly int CdsBytes = CpuCache.SizeOfInstance<Instrument<CdsMark>>();
    private static readonly int AlertMonitorBytes = CpuCache.SizeOfInstance<AlertMonitor>();

    // The quotes in flight, from the newest to the oldest. A CDS quote has no bond, and waits a turn instead.
    private string? _quotedId;
    private string? _cdsCurrency;
    private int _hash;
    private bool _hashIsOfBond;
    private IdIndex<IssuerState>? _indexOfCdsIssuer;
    private BondState? _bond;
    private IssuerState? _cdsIssuer;
    private IssuerState? _issuer;
    private SettledBond? _settled;
    private BracketingSet? _set;

    /// <summary>Loads a set's bonds side by side, where the Longstaff fit would wait for each in turn.</summary>
    public static void LoadBonds(ReadOnlySpan<SetMember> members)
    {
        foreach (ref readonly var member in members)
        {
            CpuCache.Prefetch(member.Bond, BondStateBytes);
        }

        foreach (ref readonly var member in members)
        {
            CpuCache.Prefetch(member.Bond.Cache.Settled, SettledBondBytes);
        }
    }

    public void Announce(in MarketEvent coming)
    {
        if (!CpuCache.CanPrefetch)
        {
            return;
        }

        // The oldest quote moves first, which frees its place for the next.
        LoadTable();
        LoadPartsOfIssuer();
        LoadIssuerAndPartsOfBond();
        LoadBond();
        LoadIndexSlot();
        LoadIds(coming);
    }

    private void LoadTable()
    {
        if (_set is not null)
        {
            CpuCache.Prefetch(_set.Table.Storage, ArrayHeaderBytes + _set.Table.StorageBytes);
            CpuCache.Prefetch(
                _set.Expansions.Storage,
                ArrayHeaderBytes + MemberExpansions.StorageBytes(_set.Table.Count)
            );
        }
    }

    private void LoadPartsOfIssuer()
    {
        if (_settled is not null)
        {
            CpuCache.Prefetch(
                _settled.CashFlows.Storage,
                ArrayHeaderBytes + DatedCashFlows.StorageBytes(_settled.PaymentCount)
            );
        }

        _set = _issuer?.Bracket;
        if (_issuer is { } issuer)
        {
            CpuCache.Prefetch(issuer.Id, IdBytes);
            CpuCache.Prefetch(issuer.Bracket, SetBytes);
            CpuCache.Prefetch(issuer.Cds, CdsBytes);
            CpuCache.Prefetch(issuer.Alerts, AlertMonitorBytes);
            CpuCache.Prefetch(issuer.PendingParameters, ListBytes);
        }
    }

    private void LoadIssuerAndPartsOfBond()
    {
        _settled = _bond?.Cache.Settled;
        _issuer = _bond?.Issuer ?? _cdsIssuer;
        CpuCache.Prefetch(_issuer, IssuerBytes);
        if (_bond is { } bond)
        {
            CpuCache.Prefetch(bond.Id, IdBytes);
            CpuCache.Prefetch(bond.Bond, BondBytes);
            CpuCache.Prefetch(bond.Cache.Settled, SettledBondBytes);
        }
    }

    private void LoadBond()
    {
        _bond = _hashIsOfBond ? book.Bonds.Guess(_hash) : null;
        _cdsIssuer = _indexOfCdsIssuer?.Guess(_hash);
        CpuCache.Prefetch(_bond, BondStateBytes);
    }

    private void LoadIndexSlot()
    {
        _hashIsOfBond = false;
        _indexOfCdsIssuer = null;
        if (_quotedId is null)
        {
            return;
        }

        _hash = IdHash.Of(_quotedId);
        if (_cdsCurrency is null)
        {
            _hashIsOfBond = true;
            book.Bonds.Prefetch(_hash);
        }
        else
        {
            _indexOfCdsIssuer = book.FindMarket(_cdsCurrency)?.Issuers;
            _indexOfCdsIssuer?.Prefetch(_hash);
        }
    }

    /// <summary>The ids themselves may have been read on another core.</summary>
    private void LoadIds(in MarketEvent coming)
    {
        _quotedId = coming.QuotedId;
        _cdsCurrency = coming.CdsCurrency;
        CpuCache.Prefetch(_quotedId, IdBytes);
        CpuCache.Prefetch(_cdsCurrency, CurrencyBytes);
    }
}
