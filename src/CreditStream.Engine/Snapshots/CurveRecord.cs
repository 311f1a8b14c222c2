namespace CreditStream.Engine.Snapshots;

/// <summary>A curve as a state record.</summary>
internal static class CurveRecord
{
    public static void Write(IFieldWriter fields, CurveQuote curve)
    {
        fields.WriteTime("time", curve.Time);
        fields.WriteText("currency", curve.Currency);
        fields.WriteChoice<CurveKind>("curve", curve.Kind);
        fields.WriteList("points", curve.Points, WritePoint);
    }

    /// <exception cref="FormatException">The record holds a curve that no engine would have taken.</exception>
    public static CurveQuote Read(IFieldReader fields)
    {
        var curve = new CurveQuote(
            fields.RequireTime("time"),
            fields.RequireText("currency"),
            fields.RequireChoice<CurveKind>("curve"),
            fields.ReadList("points", ReadPoint)
        );

        // The check builds discount factors, which most stored curves never need. So a copy is checked and dropped.
        var copy = new CurveQuote(curve.Time, curve.Currency, curve.Kind, curve.Points);
        return Validation.Check(MarketEvent.From(copy)) is { } problem
            ? throw new FormatException(problem.Detail)
            : curve;
    }

    private static void WritePoint(IFieldWriter fields, CurvePoint point)
    {
        fields.WriteText("tenor", point.Tenor.ToString());
        fields.WriteNumber("rate_pct", point.RatePct);
        fields.WriteChoice<RateType>("quote_type", point.Type);
        fields.WriteWhole("frequency", point.Frequency);
        fields.WriteChoice<DayCount>("day_count", point.DayCount);
    }

    private static CurvePoint ReadPoint(IFieldReader fields) =>
        new(
            fields.RequireTenor("tenor"),
            fields.RequireNumber("rate_pct"),
            fields.RequireChoice<RateType>("quote_type"),
            (int)fields.RequireWhole("frequency"),
            fields.RequireChoice<DayCount>("day_count")
        );
}
