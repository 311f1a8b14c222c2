using CreditStream.Files.Cells;
using CreditStream.Files.Inputs;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>Tells whether a bond's quotes are prices, yields or spreads, from headers and from cells.</summary>
internal static class BondQuoteSides
{
    public const string QuoteTypeField = "quote_type";

    /// <summary>The one type whose columns are used. Prices come before yields, and yields before spreads.</summary>
    /// <param name="kind">The kind of file.</param>
    /// <param name="header">Its header.</param>
    /// <param name="wanted">The type that the user gave, which comes first.</param>
    /// <returns>Null if the columns that are used do not say, as "Bid" does not.</returns>
    public static QuoteType? ChooseType(FileKind kind, HeaderNames header, QuoteType? wanted)
    {
        var sides = Array.FindAll(kind.Columns, column => column.IsBondQuoteSide);
        var named = Enum.GetValues<QuoteType>()
            .Where(type => sides.Any(side => header.FindFirst(side.HeadersByQuoteType![type]) is not null))
            .ToList();
        if (wanted is { } type && named.Contains(type))
        {
            return type;
        }

        var hasPlainSide = sides.Any(side => header.FindFirst([side.FieldName, .. side.Synonyms]) is not null);
        return named.Count == 0 || (hasPlainSide && named[0] != QuoteType.Price) ? null : named[0];
    }

    /// <summary>The type that any header's words name, or null.</summary>
    public static QuoteType? TypeNamedIn(string header) =>
        Synonyms.Words(header).Select(TypeOfWord).FirstOrDefault(type => type is not null);

    public static QuoteType? TypeOfWord(string word) =>
        word switch
        {
            "yield" or "yields" or "yld" or "ytm" or "ytw" => QuoteType.Yield,
            "spread" or "spreads" or "sprd" or "oas" or "bp" or "bps" => QuoteType.Spread,
            "price" or "prices" => QuoteType.Price,
            _ => null,
        };

    /// <summary>The measure of a row's sides, or null if its quote type is unknown.</summary>
    /// <remarks>
    /// The first letter tells the types and all their synonyms apart. The word is checked in full later.
    /// </remarks>
    public static Measure? MeasureOf(ReadOnlySpan<char> quoteType) =>
        char.ToLowerInvariant(quoteType[0]) switch
        {
            'p' or 'c' => Measure.BondPrice,
            'y' => Measure.Yield,
            's' or 'g' => Measure.BondSpread,
            _ => null,
        };
}
