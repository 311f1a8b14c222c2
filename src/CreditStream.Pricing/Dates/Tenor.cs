using System.Globalization;

namespace CreditStream.Pricing;

/// <summary>A length of time in whole months or whole days, such as 5Y or 2W. 12M and 1Y are equal.</summary>
public readonly record struct Tenor
{
    private const int MaxYears = 100;

    private Tenor(int months, int days) => (Months, Days) = (months, days);

    /// <summary>The length in months, or 0 for a tenor counted in days.</summary>
    public int Months { get; }

    /// <summary>The length in days, or 0 for a tenor counted in months.</summary>
    public int Days { get; }

    internal double ApproximateYears => (Months / 12.0) + (Days / DateMath.DaysPerYear);

    internal bool IsValid => ApproximateYears is > 0 and <= MaxYears;

    /// <summary>A tenor of whole years.</summary>
    public static Tenor FromYears(int years) => new(12 * years, 0);

    /// <summary>A tenor of whole months.</summary>
    public static Tenor FromMonths(int months) => new(months, 0);

    /// <summary>A tenor of whole days.</summary>
    public static Tenor FromDays(int days) => new(0, days);

    /// <summary>Reads a number and a unit, such as 5Y, 18 months, 0.5 Yr or Y5, or ON for one day. It must come to 1 day to 100 years.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Tenor tenor)
    {
        if (text is [>= '1' and <= '9' and var years, 'Y'])
        {
            tenor = FromYears(years - '0');
            return true;
        }

        const string Numeric = "0123456789.,";
        text = text.Trim();
        var unit = text.Length > 24 ? [] : text.Trim(Numeric + " -");
        Span<char> digits = stackalloc char[24];
        var number = unit.IsEmpty
            ? []
            : (text.StartsWith(unit) ? text[unit.Length..] : text[..^unit.Length].TrimEnd('-')).Trim();
        number.Replace(digits, ',', '.');
        var count =
            double.TryParse(
                digits[..number.Length],
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var value
            )
            && value < 40_000
                ? value
                : 0;
        Span<char> lower = stackalloc char[24];
        (double Months, double Days) length = (ReadOnlySpan<char>)lower[..unit.ToLowerInvariant(lower)] switch
        {
            "y" or "yr" or "yrs" or "year" or "years" => (12 * count, 0),

            // The Treasury calls its six-week bill 1.5 months.
            "m" or "mo" or "mos" or "mth" or "mths" or "month" or "months" => count == 1.5 ? (0, 42) : (count, 0),
            "w" or "wk" or "wks" or "week" or "weeks" => (0, 7 * count),
            "d" or "day" or "days" => (0, count),
            "on" or "o/n" or "overnight" when number.IsEmpty => (0, 1),
            _ => default,
        };
        tenor = double.IsInteger(length.Months + length.Days)
            ? new Tenor((int)length.Months, (int)length.Days)
            : default;
        return tenor.IsValid;
    }

    /// <summary>The unadjusted date this long after <paramref name="start"/>.</summary>
    public DateOnly After(DateOnly start) => start.AddMonths(Months).AddDays(Days);

    /// <summary>The tenor in its largest whole unit, such as <c>5Y</c>.</summary>
    public override string ToString() =>
        (Months, Days) switch
        {
            (> 0, _) when Months % 12 == 0 => FormattableString.Invariant($"{Months / 12}Y"),
            (> 0, _) => FormattableString.Invariant($"{Months}M"),
            (_, > 0) when Days % 7 == 0 => FormattableString.Invariant($"{Days / 7}W"),
            _ => FormattableString.Invariant($"{Days}D"),
        };
}
