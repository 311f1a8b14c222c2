using System.Text.RegularExpressions;
using CreditStream.Files.Cells;
using CreditStream.Files.Tables;

namespace CreditStream.Files.Columns;

/// <summary>What the first rows show of a column whose header is not known.</summary>
internal sealed partial class ColumnSample(int index, string header)
{
    private const int RowsSampled = 20_000;

    /// <summary>So many different values are kept. A column of a field's words has far fewer.</summary>
    private const int MaxValues = 200;

    /// <summary>Ratings and Y/N flags are single letters, which are also short for some fields' words.</summary>
    private const int MinWordLength = 2;

    private readonly HashSet<string> _values = [];

    public int Index { get; } = index;

    public string Header { get; } = header;

    public IReadOnlyCollection<string> Values => _values;

    /// <summary>
    /// The first cell that has a word such as FLOATING among others, by the field that the word is about.
    /// </summary>
    public Dictionary<string, string> CellsWithBondTerms { get; } = [];

    /// <summary>
    /// Whether it is the first column, and holds dates that its header does not give another meaning.
    /// </summary>
    public bool IsLeadingDate =>
        Index == 0 && HoldsOnly(cell => DateText.IsWrittenAsDate(cell)) && !OtherDate().IsMatch(Header);

    public static List<ColumnSample> Take(RowSource source, IEnumerable<int> indexes, ReadOptions options)
    {
        var samples = indexes.Select(index => new ColumnSample(index, source.Header[index])).ToList();
        if (samples.Count == 0)
        {
            return samples;
        }

        using var table = source.OpenRows();
        for (var rows = 0; rows < RowsSampled && table.Next(); rows++)
        {
            var isWhole = table.Problem is null && table.CellCount > samples[^1].Index;
            foreach (var sample in isWhole ? samples : [])
            {
                sample.Add(table[sample.Index], options);
            }
        }

        return samples;
    }

    public bool HoldsOnly(Func<string, bool> isOwnWord) =>
        _values.Count > 0 && _values.All(value => value.Length >= MinWordLength && isOwnWord(value));

    /// <summary>Whether so many of its values are a field's words that this is no accident.</summary>
    public bool HoldsMany(Func<string, bool> isOwnWord) =>
        _values.Count > 0
        && 4 * _values.Count(value => value.Length >= MinWordLength && isOwnWord(value)) >= _values.Count;

    [GeneratedRegex(
        @"\b((?<coupon_type>floating|floater|float|frn)|(?<option>callable|putt?able|convertible)"
            + @"|(?<seniority>subordinated|secured)|(?<feature>sinkable|sinking|perpetual|perp|defaulted|step-up))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex BondTerm();

    [GeneratedRegex("matur|issue|call|settle|coupon|expir", RegexOptions.IgnoreCase)]
    private static partial Regex OtherDate();

    private void Add(ReadOnlySpan<char> text, ReadOptions options)
    {
        if (text.IsEmpty || text.Length > CellText.MaxChars || CellText.IsGap(text))
        {
            return;
        }

        if (BondTerm().IsMatch(text))
        {
            var term = BondTerm().Match(text.ToString()).Groups.Values.Last(group => group.Success);
            CellsWithBondTerms.TryAdd(term.Name, text.ToString());
        }

        if (_values.Count < MaxValues)
        {
            _values.Add(options.Rename(text.ToString()));
        }
    }
}
