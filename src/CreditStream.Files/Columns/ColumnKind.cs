using CreditStream.Files.Cells;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>What the reader must know about a field's column, beyond the field's name and type in the schema.</summary>
/// <param name="FieldName">The field that the column holds.</param>
internal sealed record ColumnKind(string FieldName)
{
    /// <summary>Other headers for it, most telling first. Case, spaces and punctuation do not matter.</summary>
    public string[] Synonyms { get; init; } = [];

    /// <summary>For a side of a bond quote: the further headers that say what its numbers are.</summary>
    public IReadOnlyDictionary<QuoteType, string[]>? HeadersByQuoteType { get; init; }

    /// <summary>
    /// Whether a cell is one of the field's words. A column of only such cells needs no known header.
    /// </summary>
    public Func<string, bool>? IsOwnWord { get; init; }

    /// <summary>Sets of other fields. A row that has every field of one set has no use for this column.</summary>
    public string[][] OverruledBy { get; init; } = [];

    /// <summary>Whether it is among the fields that say what a row quotes.</summary>
    public bool Identifies { get; init; }

    /// <summary>
    /// A value to show in a refusal's <c>--value</c>. Null if one value for every row makes no sense.
    /// </summary>
    public string? Example { get; init; }

    /// <summary>Its unit, which is then checked and can be converted. Null for numbers taken as written.</summary>
    public Measure? Measure { get; init; }

    /// <summary>
    /// Whether it is one of the columns that can give a row's quote. A file needs at least one of them, and a row
    /// with only gaps in them is passed over.
    /// </summary>
    public bool HoldsQuote { get; init; }

    /// <summary>Whether its cells are names, among which words such as NA and None are not gaps.</summary>
    public bool HoldsNames { get; init; }

    /// <summary>Whether 1,234 could be over a thousand in it. If not, that can only have three decimals.</summary>
    public bool CanExceedThousand { get; init; }

    /// <summary>For dates: the latest year that two digits can stand for.</summary>
    public int LastTwoDigitYear { get; init; } = DateText.DefaultLastYear;

    /// <summary>Reads a word that stands for a number or a date. The result has no value for any other text.</summary>
    public Func<ReadOnlySpan<char>, Cell>? ParseWord { get; init; }

    /// <summary>Whether it is a side of a bond quote, and so can hold prices, yields or spreads.</summary>
    public bool IsBondQuoteSide => HeadersByQuoteType is not null;

    /// <summary>Every header that it may have, in order of preference.</summary>
    public IEnumerable<string> Headers =>
        [FieldName, .. Synonyms, .. HeadersByQuoteType?.Values.SelectMany(names => names) ?? []];

    /// <summary>A list of headers from lines that have commas between them.</summary>
    public static string[] Names(params string[] lines) => [.. lines.SelectMany(line => line.Split(", "))];
}
