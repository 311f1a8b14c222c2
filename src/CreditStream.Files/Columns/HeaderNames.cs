using System.Text.RegularExpressions;
using CreditStream.Files.Cells;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>A header row, in which names are looked up without regard to case, spaces or punctuation.</summary>
/// <remarks>
/// A name also matches without its unit or its vendor's prefix, as in "Spread (bps)" and TR.FiCouponRate.
/// </remarks>
internal sealed partial class HeaderNames
{
    private readonly string[] _names;
    private readonly Dictionary<string, int> _firstIndex = [];

    public HeaderNames(string[] cells)
    {
        _names = Array.ConvertAll(cells, Synonyms.Squash);
        var bareNames = cells.Select(cell => Synonyms.Squash(Decoration().Replace(cell, "")));
        foreach (var (index, name) in _names.Index().Concat(bareNames.Index()))
        {
            _firstIndex.TryAdd(name, index);
        }
    }

    /// <summary>The unit that a header names, or null.</summary>
    public static NumberUnit? UnitIn(string header)
    {
        foreach (var word in Synonyms.Words(header.Replace("%", " pct ", StringComparison.Ordinal)))
        {
            NumberUnit? unit = word switch
            {
                "pct" or "percent" => NumberUnit.Percent,
                "bp" or "bps" => NumberUnit.Bp,
                "mm" or "mn" or "mio" or "mil" or "mln" or "million" or "millions" => NumberUnit.Millions,
                "000" or "000s" or "thousands" => NumberUnit.Thousands,
                _ => null,
            };
            if (unit is not null)
            {
                return unit;
            }
        }

        return null;
    }

    /// <summary>The first column with this name, or null.</summary>
    public int? Find(string name) => _firstIndex.TryGetValue(Synonyms.Squash(name), out var index) ? index : null;

    /// <summary>The column with the first of these names that the header has, or null.</summary>
    public int? FindFirst(IEnumerable<string> names) => FindAll(names).Cast<int?>().FirstOrDefault();

    /// <summary>A column for each of these names that the header has, in the order of the names.</summary>
    public IEnumerable<int> FindAll(IEnumerable<string> names) => names.Select(Find).OfType<int>();

    public bool HasAll(params string[] names) => names.All(name => Find(name) is not null);

    public bool IsNamed(int index, string name) => _names[index] == Synonyms.Squash(name);

    /// <summary>Whether another column has the same name as this one.</summary>
    public bool IsRepeated(int index) => _names[index] != "" && _names.Count(name => name == _names[index]) > 1;

    [GeneratedRegex(
        @"^TR\.(Fi)?|[ _(\[]+(in )?(\$|[A-Z]{3} )?"
            + @"(pct|percent|bps?|mm|mn|mio|mil|mln|millions?|'?000s?|thousands|USD|EUR|GBP)[)\]]?\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking
    )]
    private static partial Regex Decoration();
}
