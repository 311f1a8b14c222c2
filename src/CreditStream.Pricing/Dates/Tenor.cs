using CreditStream.Pricing.Dates;

namespace CreditStream.Pricing;

/// <summary>A length of time in whole months or whole days, such as 5Y or 2W. 12M and 1Y are equal.</summary>
/// <remarks>The factories take any number, but a curve's point needs a tenor from 1 day to 100 years.</remarks>
public readonly record struct Tenor
{
    private const int MaxYears = 100;

    private Tenor(int months, int days)
    {
        Months = months;
        Days = days;
    }

    /// <summary>The length in months, or 0 for a tenor counted in days.</summary>
    public int Months { get; }

    /// <summary>The length in days, or 0 for a tenor counted in months.</summary>
    public int Days { get; }

    internal double ApproximateYears => ((double)Months / DateMath.MonthsPerYear) + (Days / DateMath.DaysPerYear);

    internal bool IsValid => ApproximateYears is > 0 and <= MaxYears;

    /// <summary>Makes a tenor of whole years.</summary>
    /// <param name="years">The number of years.</param>
    /// <returns>A tenor counted in months.</returns>
    public static Tenor FromYears(int years) => new(DateMath.MonthsPerYear * years, 0);

    /// <summary>Makes a tenor of whole months.</summary>
    /// <param name="months">The number of months.</param>
    /// <returns>A tenor counted in months.</returns>
    public static Tenor FromMonths(int months) => new(months, 0);

    /// <summary>Makes a tenor of whole days.</summary>
    /// <param name="days">The number of calendar days.</param>
    /// <returns>A tenor counted in days.</returns>
    public static Tenor FromDays(int days) => new(0, days);

    /// <summary>Reads a number and a unit, such as 5Y, 18 months, 0.5 Yr or Y5, or ON for one day.</summary>
    /// <param name="text">The text, in upper or lower case.</param>
    /// <param name="tenor">The tenor. It means nothing when the result is false.</param>
    /// <returns>Whether the text is a tenor of whole months or days, from 1 day to 100 years.</returns>
    public static bool TryParse(ReadOnlySpan<char> text, out Tenor tenor)
    {
        tenor = TenorParser.Parse(text);
        return tenor.IsValid;
    }

    /// <summary>Adds the tenor to a date, with no adjustment for weekends or holidays.</summary>
    /// <param name="start">The date to count from.</param>
    /// <returns>The date this long after the start, or the end of its month when that month is too short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The result is outside the years 1 to 9999.</exception>
    public DateOnly After(DateOnly start) => start.AddMonths(Months).AddDays(Days);

    /// <summary>Writes the tenor in its largest whole unit.</summary>
    /// <returns>Text such as <c>5Y</c>, <c>18M</c>, <c>2W</c> or <c>1D</c>.</returns>
    public override string ToString()
    {
        if (Months > 0 && Months % DateMath.MonthsPerYear == 0)
        {
            return FormattableString.Invariant($"{Months / DateMath.MonthsPerYear}Y");
        }

        if (Months > 0)
        {
            return FormattableString.Invariant($"{Months}M");
        }

        if (Days > 0 && Days % DateMath.DaysPerWeek == 0)
        {
            return FormattableString.Invariant($"{Days / DateMath.DaysPerWeek}W");
        }

        return FormattableString.Invariant($"{Days}D");
    }
}
