namespace CreditStream.Files.Markets;

/// <summary>Matches a quote's CUSIP to the ISIN in the terms that contains it, and the other way round.</summary>
internal sealed class BondIdMatcher
{
    // A US or Canadian ISIN is the country's code, the CUSIP and a check digit.
    private const int CountryCodeLength = 2;
    private const int CusipLength = 9;
    private const int IsinLength = 12;

    private readonly HashSet<string> _idsInTerms = [];
    private readonly Dictionary<string, string> _idsByCusip = [];
    private readonly Notes _notes;

    public BondIdMatcher(IEnumerable<Input> terms, Notes notes)
    {
        _notes = notes;
        foreach (var bond in terms.Select(input => input.Event.Bond).OfType<Bond>())
        {
            _idsInTerms.Add(bond.Id);
            if (CusipOf(bond.Id) is { } cusip)
            {
                _idsByCusip[cusip] = bond.Id;
            }
        }
    }

    /// <summary>The bond quote under the id that its bond has in the terms. With no match, it is unchanged.</summary>
    public Input Match(in Input quote)
    {
        if (quote.Problem is not null || FindOtherId(quote.Event.BondId) is not { } id)
        {
            return quote;
        }

        _notes.Add("Bond quotes were matched to terms by the CUSIP within their ISIN.");
        var matched = quote.Event.BondQuote with { BondId = id };
        return new Input(MarketEvent.From(matched), quote.Origin);
    }

    private static string? CusipOf(string id)
    {
        if (id.Length == CusipLength)
        {
            return id;
        }

        var containsCusip = id.Length == IsinLength && id.AsSpan(0, CountryCodeLength) is "US" or "CA";
        return containsCusip ? id.Substring(CountryCodeLength, CusipLength) : null;
    }

    private string? FindOtherId(string id)
    {
        if (_idsByCusip.Count == 0 || _idsInTerms.Contains(id))
        {
            return null;
        }

        return CusipOf(id) is { } cusip ? _idsByCusip.GetValueOrDefault(cusip) : null;
    }
}
