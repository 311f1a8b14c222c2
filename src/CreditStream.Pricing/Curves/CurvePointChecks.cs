namespace CreditStream.Pricing.Curves;

/// <summary>The checks on a curve's points. Each gives the first problem that it finds, or null.</summary>
internal static class CurvePointChecks
{
    /// <summary>Looks for a value from which no curve can be built.</summary>
    public static string? FindInvalidValue(IReadOnlyList<CurvePoint> points)
    {
        if (points.Count == 0)
        {
            return ArgumentErrors.Describe(nameof(points), "empty", "at least one point");
        }

        for (var i = 0; i < points.Count; i++)
        {
            var point = points[i];
            if (!point.Tenor.IsValid)
            {
                return Describe(i, nameof(point.Tenor), Show(point.Tenor), "a tenor from 1D to 100Y");
            }

            if (!double.IsFinite(point.RatePct))
            {
                return Describe(i, nameof(point.RatePct), point.RatePct, "a finite rate in percent");
            }

            if (!BondTerms.IsFrequency(point.Frequency))
            {
                return Describe(i, nameof(point.Frequency), point.Frequency, BondTerms.ExpectedFrequency);
            }
        }

        return null;
    }

    /// <summary>Looks for a number that was cast to an enum and is none of its members.</summary>
    public static string? FindUndefinedEnum(IReadOnlyList<CurvePoint> points)
    {
        for (var i = 0; i < points.Count; i++)
        {
            var point = points[i];
            if (!Enum.IsDefined(point.Type))
            {
                return Describe(i, nameof(point.Type), point.Type, ArgumentErrors.OneOf<RateType>());
            }

            if (!Enum.IsDefined(point.DayCount))
            {
                return Describe(i, nameof(point.DayCount), point.DayCount, ArgumentErrors.OneOf<DayCount>());
            }
        }

        return null;
    }

    private static string Describe(int index, string property, object value, string expected) =>
        ArgumentErrors.Describe($"points[{index}].{property}", value, expected);

    /// <summary>A tenor of negative months writes itself as 0D, which would hide the mistake.</summary>
    private static string Show(Tenor tenor) =>
        tenor.Months < 0 ? FormattableString.Invariant($"{tenor.Months}M") : tenor.ToString();
}
