using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Dashboard.Board;

/// <summary>Each issuer's latest hazard curve and its bonds' basis. The board's lock guards it.</summary>
internal sealed class BasisCache
{
    private readonly RowPacking<HazardNode> _hazardPacking = new(
        Layouts.HazardNode,
        BasisRows.Fill,
        BasisRows.ReadHazardNode
    );
    private readonly RowPacking<BondBasis> _bondPacking = new(
        Layouts.BondBasis,
        BasisRows.Fill,
        BasisRows.ReadBondBasis
    );
    private readonly Dictionary<IssuerKey, LatestRows<HazardNode>> _hazards = [];
    private readonly Dictionary<IssuerKey, LatestRows<BondBasis>> _bonds = [];

    public IEnumerable<HazardNode> HazardsOf(IssuerCard card) => RowsOf(_hazards, card);

    public IEnumerable<BondBasis> BondsOf(IssuerCard card) => RowsOf(_bonds, card);

    public void Add(HazardNode node) =>
        FindOrAdd(_hazards, new IssuerKey(node.Issuer, node.Currency), _hazardPacking)
            ?.Add(node.Time, node.Tenor.ToString(), node);

    public void Add(BondBasis bond) =>
        FindOrAdd(_bonds, new IssuerKey(bond.Issuer, bond.Currency), _bondPacking)?.Add(bond.Time, bond.BondId, bond);

    public void Remove(IssuerKey issuer)
    {
        _hazards.Remove(issuer);
        _bonds.Remove(issuer);
    }

    private static List<T> RowsOf<T>(Dictionary<IssuerKey, LatestRows<T>> byIssuer, IssuerCard card) =>
        byIssuer.GetValueOrDefault(new IssuerKey(card.Issuer, card.Currency))?.Rows ?? [];

    /// <summary>Returns null for a new issuer that there is no room for.</summary>
    private static LatestRows<T>? FindOrAdd<T>(
        Dictionary<IssuerKey, LatestRows<T>> byIssuer,
        IssuerKey issuer,
        RowPacking<T> packing
    )
    {
        if (!byIssuer.TryGetValue(issuer, out var rows) && byIssuer.Count < MarketBoard.MaxIssuers)
        {
            rows = new LatestRows<T>(packing);
            byIssuer[issuer] = rows;
        }

        return rows;
    }
}
