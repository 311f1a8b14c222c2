using CreditStream.Files.Inputs;
using CreditStream.Files.Markets;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Models.Runs;

namespace CreditStream.Files.Kinds;

/// <summary>Every kind of input file.</summary>
/// <remarks>
/// A new file of the engine's events needs only an entry in <see cref="Events"/>. Any other needs a description here
/// and a property of <see cref="MarketFolder"/> that reads it, as <see cref="EquityQuotes"/> has.
/// </remarks>
internal static class FileKinds
{
    /// <summary>The files of the engine's events, in the order that breaks ties in time.</summary>
    public static IReadOnlyList<EventFileKind> Events { get; } =
    [
        BondsFile.Describe(),
        ModelParameters(),
        CurvesFile.Describe(),
        BondQuotesFile.Describe(),
        CdsQuotesFile.Describe(),
    ];

    /// <summary>A share's price has no measure: any size is plausible, and <c>--unit price</c> is for bonds.</summary>
    public static FileKind<EquityQuote> EquityQuotes { get; } =
        new("equity-quotes", Layouts.EquityQuote, ReadEquityQuote)
        {
            Columns =
            [
                CommonColumns.Time,
                CommonColumns.Issuer,
                new("price") { HoldsQuote = true, CanExceedThousand = true },
                new("debt_per_share") { CanExceedThousand = true },
            ],
            CommaSeparatedMeansDecimalPoint = true,
        };

    public static IReadOnlyList<FileKind> All { get; } = [.. Events, EquityQuotes];

    public static EventFileKind Of(EventKind kind) => Events.First(file => file.EventKind == kind);

    private static EventFileKind ModelParameters() =>
        new(EventKind.Parameters, Layouts.Parameters)
        {
            Columns = [CommonColumns.Issuer, CommonColumns.Currency],
            IsOptional = true,
        };

    /// <summary>As with the engine's events, aliases are resolved and ranges are checked after the reading.</summary>
    private static Problem? ReadEquityQuote(Row row, out EquityQuote quote)
    {
        quote = OpinionRows.ReadEquity(row, IssuerNames.None);
        return null;
    }
}
