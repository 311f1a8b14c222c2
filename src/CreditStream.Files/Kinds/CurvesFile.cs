using CreditStream.Files.Cells;
using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using static CreditStream.Files.Columns.ColumnKind;

namespace CreditStream.Files.Kinds;

/// <summary>The columns of benchmark and swap curves.</summary>
internal static class CurvesFile
{
    public static EventFileKind Describe() =>
        new(EventKind.Curve, Layouts.Curve)
        {
            Columns =
            [
                CommonColumns.Time,
                CommonColumns.Currency,
                new("curve")
                {
                    Synonyms = Names("curve type, curve name"),
                    IsOwnWord = word => Vocabulary<CurveKind>.TryParse(word, out _),
                    Identifies = true,
                    Example = "benchmark",
                },
                CommonColumns.Tenor with
                {
                    Example = null,
                },
                new("rate_pct")
                {
                    Synonyms = Names(
                        "rate, yield, mid rate, mid yield, par rate, par yield, swap rate, mid, px mid, px last, "
                            + "last price, value, obs value"
                    ),
                    Measure = Measure.CurveRate,
                    HoldsQuote = true,
                },
                new("quote_type")
                {
                    Synonyms = Names("rate type"),
                    IsOwnWord = word => Vocabulary<RateType>.TryParse(word, out _),
                },
                // In a download, "Frequency" is how often the series is observed. Such a column is no fault of its
                // rows.
                CommonColumns.Frequency with
                {
                    IsOwnWord = null,
                    Synonyms = Names("coupon frequency, cpn freq, freq"),
                },
                CommonColumns.DayCount,
            ],
            Rules = new CurveRules(),
            TellingWords = Names("compound, daycount"),
            CanBeWide = true,
            Assemble = CurveAssembly.Join,
        };
}
