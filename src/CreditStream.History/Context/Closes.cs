namespace CreditStream.History.Context;

/// <summary>One day's last non-default spread of an issuer, or level of an index.</summary>
internal readonly record struct Close(DateOnly Date, double Bp);

/// <summary>
/// How the last of some closes compares with those before it. A figure that they cannot give is null.
/// </summary>
internal readonly record struct Moves(double? DayBp, double? WeekBp, double? MonthBp, double? YearPercentile)
{
    /// <summary>
    /// A close up to this many days before a date stands for it, which spans the longest usual holiday.
    /// </summary>
    private const int MaxDaysEarly = 4;

    /// <summary>
    /// Monthly data is dated on a first or last business day, so its closes can come a little late too.
    /// </summary>
    private const int MaxDaysLate = 3;

    /// <summary>Monthly data has twelve closes a year. With much fewer, a percentile says little.</summary>
    private const int MinClosesForPercentile = 10;

    /// <param name="closes">At least one, oldest first.</param>
    public static Moves Of(IReadOnlyList<Close> closes)
    {
        var last = closes[^1];
        var earlier = closes.Where(close => close.Date < last.Date && close.Date >= last.Date.AddYears(-1)).ToList();
        return new Moves(
            last.Bp - ValueOn(last.Date.AddDays(-1), earlier),
            last.Bp - ValueOn(last.Date.AddDays(-7), earlier),
            last.Bp - ValueOn(last.Date.AddMonths(-1), earlier),
            PercentileOf(last.Bp, earlier)
        );
    }

    private static double? ValueOn(DateOnly date, List<Close> closes)
    {
        var index = closes.FindLastIndex(close => close.Date <= date && close.Date >= date.AddDays(-MaxDaysEarly));
        if (index < 0)
        {
            index = closes.FindIndex(close => close.Date > date && close.Date <= date.AddDays(MaxDaysLate));
        }

        return index < 0 ? null : closes[index].Bp;
    }

    /// <summary>An equal close counts as half below.</summary>
    private static double? PercentileOf(double bp, List<Close> closes)
    {
        if (closes.Count < MinClosesForPercentile)
        {
            return null;
        }

        var below = closes.Count(close => close.Bp < bp) + (closes.Count(close => close.Bp == bp) / 2.0);
        return 100 * below / closes.Count;
    }
}
