using CreditStream.Files.Cells;

namespace CreditStream.Files.Columns;

/// <summary>What the reader must know about a field's column, beyond the field's name and type in the schema.</summary>
/// <param name="FieldName">The field that the column holds.</param>
internal sealed record ColumnKind(string FieldName)
{
    /// <summary>Other headers for it, most telling first. Case, spaces and punctuation do not matter.</summary>
    public string[] Synonyms { get; init; } = [];

    /// <summary>For a side of a bond quote: headers that say it holds yields. They are tried last.</summary>
    public string[] YieldSynonyms { get; init; } = [];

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

    /// <summary>For whole numbers: reads a word that stands for one, and gives null for any other text.</summary>
    public Func<ReadOnlySpan<char>, int?>? ParseWord { get; init; }

    /// <summary>Whether it is a side of a bond quote, and so holds prices in some rows and yields in others.</summary>
    public bool IsPriceOrYield => YieldSynonyms.Length > 0;

    /// <summary>Every header that it may have, in order of preference.</summary>
    public IEnumerable<string> Headers => [FieldName, .. Synonyms, .. YieldSynonyms];
}
