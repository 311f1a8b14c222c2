using CreditStream.Files.Cells;
using CreditStream.Files.Tables;

namespace CreditStream.Files.Columns;

/// <summary>Tells whether a file's bids and asks are prices or yields, from their headers and from each row.</summary>
internal sealed class BondQuoteSides
{
    public const string QuoteTypeField = "quote_type";

    private readonly Column[] _namedAsYields;
    private readonly Column? _quoteType;

    public BondQuoteSides(List<Column> columns, HeaderNames header)
    {
        var sides = columns.FindAll(column => column.Kind.IsPriceOrYield);
        _namedAsYields = [.. sides.Where(side => IsNamedAsYield(side, header))];
        _quoteType = columns.Find(column => column.Field.Name == QuoteTypeField);
        AreYields = sides.Count > 0 && _namedAsYields.Length == sides.Count;
    }

    /// <summary>Whether the headers say that the sides are yields. A row's own quote type overrules them.</summary>
    public bool AreYields { get; }

    /// <summary>A yield beside a price is unused: both sides must be of one type, and prices are preferred.</summary>
    public bool IsUnused(Column column) => !AreYields && _namedAsYields.Contains(column);

    /// <summary>The measure of the current row's sides, or null if its quote type is neither price nor yield.</summary>
    public Measure? MeasureOf(Table table)
    {
        var quoteType = _quoteType is null ? [] : table[_quoteType.Index];
        if (quoteType.IsEmpty)
        {
            return AreYields ? Measure.Yield : Measure.BondPrice;
        }

        // The first letter tells yield, ytm and yld from price, px and clean. The word is checked in full later.
        return quoteType[0] switch
        {
            'y' or 'Y' => Measure.Yield,
            'p' or 'P' or 'c' or 'C' => Measure.BondPrice,
            _ => null,
        };
    }

    private static bool IsNamedAsYield(Column side, HeaderNames header) =>
        side.Kind.YieldSynonyms.Any(name => header.IsNamed(side.Index, name));
}
