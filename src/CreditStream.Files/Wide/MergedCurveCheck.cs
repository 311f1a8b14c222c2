using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Wide;

/// <summary>Refuses to make one curve of two, such as Germany's and Italy's, whose tenors overlap.</summary>
internal static class MergedCurveCheck
{
    /// <summary>Words of a rate's header that do not say whose curve it is.</summary>
    private static readonly HashSet<string> RateWords =
    [
        .. ColumnKind.Names(
            "bill, bills, note, notes, bond, bonds, yield, rate, par, coupon, equivalent, px, last, bid, ask, "
                + "mid, index"
        ),
    ];

    /// <exception cref="BadFileException">The headers name two such curves.</exception>
    public static void Run(List<Series> all, FileKind kind, string tableName)
    {
        var pillars = all.Where(series => kind.Sides is null && series.Label.Tenor is not null);
        foreach (var curve in pillars.GroupBy(series => series.Instrument with { Tenor = null }))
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
}
