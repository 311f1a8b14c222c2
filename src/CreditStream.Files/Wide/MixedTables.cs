using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Rules;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>Guards against wide tables whose columns look alike but hold different kinds of thing.</summary>
internal static class MixedTables
{
    /// <summary>A last, an opening, a highest and a lowest quote.</summary>
    private const int RangeColumns = 4;

    /// <summary>A table of one instrument has at most a volume and two changes beside its range.</summary>
    private const int MaxColumnsOfOneInstrument = RangeColumns + 3;

    private const int MinRowsOfRange = 3;

    /// <summary>Words of a rate's header that do not say whose curve it is.</summary>
    private static readonly HashSet<string> RateWords =
    [
        .. ColumnKind.Names(
            "bill, bills, note, notes, bond, bonds, yield, rate, par, coupon, equivalent, px, last, bid, ask, "
                + "mid, index"
        ),
    ];

    /// <summary>Leaves out the bond yields in a table of CDS, and the CDS in a table of bonds.</summary>
    public static List<Series> OfOneKind(List<Series> all, FileKind kind)
    {
        var isOfCds = kind.Layout.Find("spread_bp") is not null;
        var isMixed = all.Exists(series => series.Label.SaysCds) && all.Exists(series => !series.Label.SaysCds);
        return all.FindAll(series =>
            (!isMixed || series.Label.SaysCds == isOfCds) && !(isOfCds && series.Label.QuoteType == QuoteType.Yield)
        );
    }

    /// <summary>
    /// Refuses to take one instrument's open, high and low for names. It goes by the numbers, in any language.
    /// </summary>
    /// <exception cref="BadFileException">Four columns in a row are a day's range.</exception>
    public static void RefuseDailyRanges(List<Series> all, HeaderBlock block, FileKind kind, string tableName)
    {
        if (
            all.Count > MaxColumnsOfOneInstrument
            || !all.TrueForAll(series => series.Label is { Name: not null, Tenor: null })
        )
        {
            return;
        }

        for (var first = 0; first + RangeColumns <= all.Count; first++)
        {
            var four = all.GetRange(first, RangeColumns);
            if (IsRange(block.FirstNumbers(four.ConvertAll(series => series.Column))))
            {
                throw new BadFileException(
                    $"{tableName}: {Listing.Quoted(four.ConvertAll(series => series.Header))} look like one "
                        + "instrument's "
                        + "last, open, high and low; expected a column for each name. If they are, give "
                        + $"--column {kind.Name}.{kind.Sides!.Fields[(int)Side.Mid]}=HEADER and --value "
                        + $"{kind.Name}.issuer=NAME. "
                        + "If they are names, add a tenor to one with --rename \"HEADER=NAME 5Y\"."
                );
            }
        }
    }

    /// <summary>Refuses to make one curve of two, such as Germany's and Italy's, whose tenors overlap.</summary>
    /// <exception cref="BadFileException">The headers name two such curves.</exception>
    public static void RefuseMergedCurves(List<Series> all, FileKind kind, ReadOptions options, string tableName)
    {
        var pillars = all.Where(series => kind.Sides is null && series.Label.Tenor is not null);
        foreach (
            var curve in pillars.GroupBy(series => SeriesGroup.Completed(series, kind, options) with { Tenor = null })
        )
        {
            var owners = curve
                .GroupBy(OwnerOf)
                .Where(owner => owner.Key != "")
                .Select(owner => owner.OrderBy(EndOf).ToList())
                .OrderBy(owner => EndOf(owner[0]))
                .ToList();
            foreach (var (earlier, later) in owners.Zip(owners.Skip(1)))
            {
                if (EndOf(later[0]) < EndOf(earlier[^1]))
                {
                    throw new BadFileException(
                        $"{tableName}: {Problem.Show(earlier[^1].Header)} and {Problem.Show(later[0].Header)} "
                            + "seem to belong to different curves; expected one curve of each kind in a currency. "
                            + $"Leave columns out with --ignore {kind.Name}=HEADER, "
                            + "or say what one is with --rename HEADER=MEANING."
                    );
                }
            }
        }
    }

    private static DateOnly EndOf(Series pillar) => pillar.Label.Tenor!.Value.After(DateOnly.MinValue);

    /// <summary>The words before a header's tenor that may name a country. A code such as DGS10 has none.</summary>
    private static string OwnerOf(Series pillar)
    {
        var before = LabelTenors.Find(pillar.Header) is { } found ? pillar.Header[..found.Place.Start] : "";
        var words = before.EndsWith(' ') || before.EndsWith('_') ? Synonyms.Words(before) : [];
        return string.Join(' ', words.Where(word => word.All(char.IsLetter) && !RateWords.Contains(word)));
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
