using CreditStream.Files.Cells;
using CreditStream.Files.Rules;
using CreditStream.Files.Tables;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Columns;

/// <summary>Refuses bond quotes that look like yields under a price's header, or the other way round.</summary>
/// <remarks>A type that the user or a row states is believed.</remarks>
internal sealed class QuoteTypeCheck(ColumnMap map, ReadOptions options)
{
    // Only a bond in default trades under the first of these, and only one near default yields over the second.
    private const double LowestUsualPrice = 20;
    private const double HighestUsualYield = 60;

    private readonly List<double> _sizes = [];
    private int _bidsAboveAsks;
    private int _bidsBelowAsks;

    public static string Option(QuoteType type) => $"--value bond-quotes.{BondQuoteSides.QuoteTypeField}={type.Word()}";

    /// <summary>The columns' decimal marks must have been set.</summary>
    public void Run(RowSample sample)
    {
        var isStated = options.For(map.Kind).Values.ContainsKey(BondQuoteSides.QuoteTypeField);
        if (isStated || Array.Find(map.Columns, column => column.Kind.IsBondQuoteSide) is not { } side)
        {
            return;
        }

        var row = new Row(map.Kind.Layout);
        sample.Scan(table => Collect(table, row), isSettled: () => Suspect() is null);
        if (Suspect() is { } suspected)
        {
            var taken = map.Finder.QuoteType ?? QuoteType.Price;
            throw new BadFileException(
                $"{side.Label}: values such as {Problem.Show(_sizes[0])} look like {suspected.Word()}s; "
                    + $"expected {taken.Word()}s. "
                    + $"Give {Option(suspected)} if so, or {Option(taken)} if they are right."
            );
        }
    }

    private void Collect(Table table, Row row)
    {
        var statesType = map.FindColumn(BondQuoteSides.QuoteTypeField) is { } column && !table[column.Index].IsEmpty;
        if (statesType || map.Fill(row, table) is not null)
        {
            return;
        }

        var bid = row.Get("bid");
        var ask = row.Get("ask");
        if (new[] { row.Get("mid"), bid, ask }.FirstOrDefault(cell => cell.HasValue) is { Number: > 0 } quote)
        {
            _sizes.Add(quote.Number);
        }

        if (bid.HasValue && ask.HasValue)
        {
            _bidsAboveAsks += bid.Number > ask.Number ? 1 : 0;
            _bidsBelowAsks += bid.Number < ask.Number ? 1 : 0;
        }
    }

    /// <summary>A bid is below its ask as a price, and above it as a yield or a spread.</summary>
    private QuoteType? Suspect()
    {
        if (_sizes.Count == 0)
        {
            return null;
        }

        var median = Magnitudes.Of(_sizes).Median;
        var sidesFitPrices = _bidsBelowAsks > _bidsAboveAsks;
        var sidesAreAlwaysCrossed = _bidsAboveAsks > 1 && _bidsAboveAsks > 0.9 * _sizes.Count;
        return (map.Finder.QuoteType ?? QuoteType.Price) switch
        {
            QuoteType.Price when median < LowestUsualPrice && !sidesFitPrices => QuoteType.Yield,
            QuoteType.Price when sidesAreAlwaysCrossed => QuoteType.Spread,
            QuoteType.Yield when median > HighestUsualYield => QuoteType.Price,
            _ => null,
        };
    }
}
