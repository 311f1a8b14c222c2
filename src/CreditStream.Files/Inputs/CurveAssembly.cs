namespace CreditStream.Files.Inputs;

/// <summary>Joins a file's rows, each of which is a curve of one point, into whole curves.</summary>
/// <remarks>
/// A snapshot of a screen stamps its pillars seconds apart, and a feed may tick one pillar at a time. Neither must
/// leave a curve with only the pillars of its last instant.
/// </remarks>
internal sealed class CurveAssembly
{
    /// <summary>Pillars that come this soon after a curve's first one, and are new to it, belong to it.</summary>
    private static readonly TimeSpan SnapshotLength = TimeSpan.FromMinutes(5);

    /// <summary>The rows of each curve that may still grow, in order of their first times.</summary>
    private readonly List<List<Input>> _growing = [];

    private readonly Dictionary<(string Currency, CurveKind Kind), CurveQuote> _latest = [];

    /// <summary>
    /// A bad point is rejected alone, and a tenor that is repeated at one time corrects the earlier one.
    /// </summary>
    /// <param name="rows">In order of time.</param>
    public static IEnumerable<Input> Join(IEnumerable<Input> rows)
    {
        var assembly = new CurveAssembly();
        List<Input> rowsOfOneTime = [];
        foreach (var row in rows)
        {
            var problem = row.Problem ?? Validation.Check(PointOf(row));
            if (problem is not null)
            {
                yield return Input.Rejected(EventKind.Curve, problem, row.Origin);
                continue;
            }

            if (rowsOfOneTime.Count > 0 && rowsOfOneTime[0].Time != row.Time)
            {
                assembly.Add(rowsOfOneTime);
                rowsOfOneTime.Clear();
                foreach (var curve in assembly.TakeWhole(row.Time))
                {
                    yield return curve;
                }
            }

            rowsOfOneTime.Add(row);
        }

        assembly.Add(rowsOfOneTime);
        foreach (var curve in assembly.TakeWhole(DateTime.MaxValue))
        {
            yield return curve;
        }
    }

    private static CurvePoint PointOf(Input row) => row.Event.Curve.Points[0];

    private static Tenor TenorOf(Input row) => PointOf(row).Tenor;

    private static (string Currency, CurveKind Kind) KeyOf(Input row) =>
        (row.Event.Curve.Currency, row.Event.Curve.Kind);

    private void Add(List<Input> rowsOfOneTime)
    {
        foreach (var rows in rowsOfOneTime.GroupBy(KeyOf))
        {
            var growing = _growing.FindLast(curve => KeyOf(curve[0]) == rows.Key);
            if (growing is null || growing.Select(TenorOf).Intersect(rows.Select(TenorOf)).Any())
            {
                _growing.Add([.. rows]);
            }
            else
            {
                growing.AddRange(rows);
            }
        }
    }

    private List<Input> TakeWhole(DateTime now)
    {
        var whole = _growing.TakeWhile(curve => now - curve[0].Time > SnapshotLength).Select(JoinOneCurve).ToList();
        _growing.RemoveRange(0, whole.Count);
        return whole;
    }

    /// <summary>The curve has the time and the line of its first row, with the text of all its rows.</summary>
    private Input JoinOneCurve(List<Input> rows)
    {
        var first = rows[0];
        var key = KeyOf(first);
        var points = rows.Select(PointOf).GroupBy(point => point.Tenor).Select(versions => versions.Last()).ToList();

        // An update of some pillars keeps the others that the curve had earlier on the same day.
        var earlier =
            _latest.GetValueOrDefault(key) is { } latest && latest.Time.Date == first.Time.Date ? latest.Points : [];
        var kept = earlier.ExceptBy(points.Select(point => point.Tenor), point => point.Tenor).ToList();
        var isUpdate = kept.Count + points.Count == earlier.Count || points.Count == 1;
        var curve = new CurveQuote(first.Time, key.Currency, key.Kind, isUpdate ? kept.Concat(points) : points);
        if (Validation.Check(MarketEvent.From(curve)) is null)
        {
            _latest[key] = curve;
        }

        var text = string.Join('\n', rows.Select(row => row.Origin.Original));
        return new Input(MarketEvent.From(curve), first.Origin with { Original = text });
    }
}
