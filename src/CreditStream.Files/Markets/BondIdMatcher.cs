using System.Text.RegularExpressions;

namespace CreditStream.Files.Markets;

/// <summary>Matches a quote's CUSIP to the ISIN in the terms that contains it, and the other way round.</summary>
/// <remarks>It also sees through Bloomberg's way of writing an id, as in "/isin/US0000000000@BVAL Corp".</remarks>
internal sealed partial class BondIdMatcher
{
    // A US or Canadian ISIN is the country's code, the CUSIP and a check digit.
    private const int CountryCodeLength = 2;
    private const int CusipLength = 9;
    private const int IsinLength = 12;

    private readonly HashSet<string> _idsInTerms = [];
    private readonly Dictionary<string, string> _idsByCore = [];
    private readonly Notes _notes;

    /// <summary>The spellings that the terms' ids have among them.</summary>
    private readonly HashSet<Spelling> _spellings = [];

    public BondIdMatcher(IEnumerable<Input> terms, Notes notes)
    {
        _notes = notes;
        foreach (var bond in terms.Select(input => input.Event.Bond).OfType<Bond>())
        {
            _idsInTerms.Add(bond.Id);
            _spellings.Add(SpellingOf(bond.Id));
            _idsByCore[CoreOf(bond.Id)] = bond.Id;
        }
    }

    private enum Spelling
    {
        Bare,
        Cusip,
        Decorated,
    }

    public static bool LooksLikeIsin(string text) => Isin().IsMatch(text);

    /// <summary>The bond quote under the id that its bond has in the terms. With no match, it is unchanged.</summary>
    public Input Match(in Input quote)
    {
        if (quote.Problem is not null || FindOtherId(quote.Event.BondId) is not { } id)
        {
            return quote;
        }

        _notes.Add("Bond quotes were matched to terms by the CUSIP or the ISIN within their ids.");
        var matched = quote.Event.BondQuote with { BondId = id };
        return new Input(MarketEvent.From(matched), quote.Origin);
    }

    [GeneratedRegex(@"^(?!BBG)[A-Z]{2}[A-Z0-9]{9}[0-9]\z")]
    private static partial Regex Isin();

    [GeneratedRegex(@"^/(isin|cusip)/|(@\w+)? (corp|govt|isin|cusip)\z", RegexOptions.IgnoreCase)]
    private static partial Regex BloombergDecoration();

    private static string? CusipOf(string id)
    {
        if (id.Length == CusipLength)
        {
            return id;
        }

        var containsCusip = id.Length == IsinLength && id.AsSpan(0, CountryCodeLength) is "US" or "CA";
        return containsCusip ? id.Substring(CountryCodeLength, CusipLength) : null;
    }

    /// <summary>What every spelling of an id has in common.</summary>
    private static string CoreOf(string id)
    {
        var bare = BloombergDecoration().Replace(id, "");
        return CusipOf(bare) ?? bare;
    }

    private static Spelling SpellingOf(string id) =>
        id switch
        {
            _ when id.AsSpan().ContainsAny(' ', '/') => Spelling.Decorated,
            { Length: CusipLength } => Spelling.Cusip,
            _ => Spelling.Bare,
        };

    private string? FindOtherId(string id)
    {
        // An id that is spelled like all those in the terms has no other. That spares most quotes a search.
        var spelling = SpellingOf(id);
        var isSpelledAlike = spelling != Spelling.Decorated && _spellings.Count == 1 && _spellings.Contains(spelling);
        return isSpelledAlike || _idsInTerms.Contains(id) ? null : _idsByCore.GetValueOrDefault(CoreOf(id));
    }
}
