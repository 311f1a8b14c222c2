using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;

namespace CreditStream.Files.Wide;

/// <summary>
/// Refuses a wide table in which one instrument's open, high and low would be taken for names. It goes by the numbers,
/// so it works in any language.
/// </summary>
internal static class DailyRangeCheck
{
    /// <summary>A last, an opening, a highest and a lowest quote.</summary>
    private const int RangeColumns = 4;

    /// <summary>A table of one instrument has at most a volume and two changes beside its range.</summary>
    private const int MaxColumnsOfOneInstrument = RangeColumns + 3;

    private const int MinRowsOfRange = 3;

    /// <exception cref="BadFileException">Four columns in a row are a day's range.</exception>
    public static void Run(List<Series> all, HeaderBlock block, FileKind kind, string tableName)
    {
        var hasOnlyNames = all.TrueForAll(series => series.Label is { Name: not null, Tenor: null });
        if (!hasOnlyNames || all.Count > MaxColumnsOfOneInstrument)
        {
            return;
        }

        for (var first = 0; first + RangeColumns <= all.Count; first++)
        {
            var four = all.GetRange(first, RangeColumns);
            if (IsRange(block.FirstNumbers(four.ConvertAll(series => series.Column))))
            {
                throw Refusal(four, kind, tableName);
            }
        }
    }

    private static BadFileException Refusal(List<Series> range, FileKind kind, string tableName)
    {
        var headers = Listing.Quoted(range.ConvertAll(series => series.Header));
        var quoteField = kind.Sides!.Fields[(int)Side.Mid];
        return new BadFileException(
            $"{tableName}: {headers} look like one instrument's last, open, high and low; "
                + "expected a column for each name. "
                + $"If they are, give --column {kind.Name}.{quoteField}=HEADER and --value {kind.Name}.issuer=NAME. "
                + "If they are names, add a tenor to one with --rename \"HEADER=NAME 5Y\"."
        );
    }

    /// <summary>One column is always the highest and one the lowest, and the others often touch them.</summary>
    private static bool IsRange(List<double[]> rows)
    {
        var places = Enumerable.Range(0, RangeColumns).ToList();
        return rows.Count >= MinRowsOfRange
            && places.Exists(high => rows.TrueForAll(row => row[high] == row.Max()))
            && places.Exists(low => rows.TrueForAll(row => row[low] == row.Min()))
            && rows.TrueForAll(row => row.Max() < 2 * row.Min())
            && rows.Exists(row => row.Count(number => number == row.Max()) > 1)
            && rows.Exists(row => row.Count(number => number == row.Min()) > 1);
    }
}
