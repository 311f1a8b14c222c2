using CreditStream.Files.Columns;
using CreditStream.Files.Inputs;
using CreditStream.Files.Wide;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>Joins the bid, the ask and the mid of one quote when they come in different rows or sheets.</summary>
internal sealed class SideJoin(FileKind kind, QuoteSides sides) : IRowChoice
{
    public const string SideField = "side";

    private readonly Dictionary<string, Cell[]> _quotes = [];
    private readonly int[] _indexes = [.. sides.Fields.Select(name => kind.Layout[name].Index)];

    /// <summary>A trade's B or S is not among these, as a trade is a price in its own right.</summary>
    public static Side? SideOf(string word) =>
        Synonyms.Squash(word) switch
        {
            "mid" or "pxmid" => Side.Mid,
            "bid" or "pxbid" => Side.Bid,
            "ask" or "offer" or "pxask" => Side.Ask,
            _ => null,
        };

    public static bool IsNeededBy(IReadOnlyList<ColumnMap> maps, QuoteSides sides)
    {
        var differentSides = maps.Select(map => string.Join(' ', sides.Fields.Where(map.Gives))).Distinct().Count() > 1;
        return differentSides
            || maps.Any(map => map.Gives(SideField) || map.Source is WideSource { SplitsSides: true });
    }

    public void Observe(Row row)
    {
        var identity = row.Identity(kind, except: SideField);
        var own = SidesOf(row);
        if (!_quotes.TryAdd(identity, own))
        {
            _quotes[identity] = [.. own.Zip(_quotes[identity], (later, earlier) => later.HasValue ? later : earlier)];
        }
    }

    /// <summary>The row that has the quote's first side gets the others too.</summary>
    public string? ReasonToLeaveOut(Row row)
    {
        var joined = _quotes[row.Identity(kind, except: SideField)];
        var leading = Array.FindIndex(joined, cell => cell.HasValue);
        if (leading >= 0 && !SidesOf(row)[leading].HasValue)
        {
            return "that were joined to another side of their quote";
        }

        foreach (var (side, index) in _indexes.Index())
        {
            row.Cells[index] = joined[side];
        }

        return null;
    }

    /// <summary>A row that names its side has its one number under the mid's header.</summary>
    private Cell[] SidesOf(Row row)
    {
        var cells = Array.ConvertAll(_indexes, index => row.Cells[index]);
        if (
            row.GetText(SideField) is { } word
            && SideOf(word) is { } side and not Side.Mid
            && cells[(int)Side.Mid].HasValue
        )
        {
            cells[(int)side] = cells[(int)Side.Mid];
            cells[(int)Side.Mid] = default;
        }

        return cells;
    }
}
