namespace CreditStream.Files;

/// <summary>Matches a quote's CUSIP to the ISIN in the terms that contains it, and the other way round.</summary>
internal sealed class BondIds(Notes notes)
{
    private readonly HashSet<string> _known = [];
    private readonly Dictionary<string, string> _byCusip = [];

    public void Learn(string id)
    {
        _known.Add(id);
        if (CusipOf(id) is { } cusip)
        {
            _byCusip[cusip] = id;
        }
    }

    public string Resolve(string id)
    {
        if (
            _byCusip.Count == 0
            || _known.Contains(id)
            || CusipOf(id) is not { } cusip
            || !_byCusip.TryGetValue(cusip, out var known)
        )
        {
            return id;
        }

        notes.Add("Bond quotes were matched to terms by the CUSIP within their ISIN.");
        return known;
    }

    private static string? CusipOf(string id) =>
        id.Length == 9 ? id
        : id is ['U', 'S', ..] or ['C', 'A', ..] && id.Length == 12 ? id[2..11]
        : null;
}
