namespace CreditStream.Files.Inputs;

/// <summary>Joins a file's rows, each of which is a curve of one point, into whole curves.</summary>
internal static class CurveAssembly
{
    /// <summary>A bad point is rejected alone, and a repeated tenor corrects the earlier one.</summary>
    /// <param name="rows">In order of time.</param>
    public static IEnumerable<Input> Join(IEnumerable<Input> rows)
    {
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
                foreach (var curve in CurvesOf(rowsOfOneTime))
                {
                    yield return curve;
                }

                rowsOfOneTime.Clear();
            }

            rowsOfOneTime.Add(row);
        }

        foreach (var curve in CurvesOf(rowsOfOneTime))
        {
            yield return curve;
        }
    }

    private static CurvePoint PointOf(Input row) => row.Event.Curve.Points[0];

    private static IEnumerable<Input> CurvesOf(List<Input> rowsOfOneTime) =>
        rowsOfOneTime.GroupBy(row => (row.Event.Curve.Currency, row.Event.Curve.Kind)).Select(JoinOneCurve);

    /// <summary>The curve's origin is the line of its first row, with the text of all its rows.</summary>
    private static Input JoinOneCurve(IEnumerable<Input> rows)
    {
        var first = rows.First();
        var points = rows.Select(PointOf).GroupBy(point => point.Tenor).Select(versions => versions.Last());
        var curve = new CurveQuote(first.Time, first.Event.Curve.Currency, first.Event.Curve.Kind, points);
        var text = string.Join('\n', rows.Select(row => row.Origin.Original));
        return new Input(MarketEvent.From(curve), first.Origin with { Original = text });
    }
}
