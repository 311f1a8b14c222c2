namespace CreditStream.Files;

/// <summary>Joins a file's one-point curves into whole ones.</summary>
internal static class CurveAssembly
{
    /// <summary>The points come in order of time. A bad one is rejected alone, and a repeated tenor corrects the earlier.</summary>
    public static IEnumerable<Input> Join(IEnumerable<Input> points)
    {
        List<Input> sameTime = [];
        foreach (var input in points)
        {
            if ((input.Problem ?? Validation.Check(input.Event.Curve.Points[0])) is { } problem)
            {
                yield return Input.Rejected(EventKind.Curve, problem, input.Origin);
                continue;
            }

            if (sameTime.Count > 0 && sameTime[0].Time != input.Time)
            {
                foreach (var curve in Curves(sameTime))
                {
                    yield return curve;
                }

                sameTime.Clear();
            }

            sameTime.Add(input);
        }

        foreach (var curve in Curves(sameTime))
        {
            yield return curve;
        }
    }

    private static IEnumerable<Input> Curves(List<Input> sameTime) =>
        sameTime
            .GroupBy(input => (input.Event.Curve.Currency, input.Event.Curve.Kind))
            .Select(lines => new Input(
                MarketEvent.From(
                    new CurveQuote(
                        lines.First().Time,
                        lines.Key.Currency,
                        lines.Key.Kind,
                        lines
                            .Select(line => line.Event.Curve.Points[0])
                            .GroupBy(point => point.Tenor)
                            .Select(versions => versions.Last())
                    )
                ),
                lines.First().Origin with
                {
                    Original = string.Join('\n', lines.Select(line => line.Origin.Original)),
                }
            ));
}
