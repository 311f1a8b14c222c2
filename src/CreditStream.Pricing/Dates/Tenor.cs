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

    /// <summary>Reads a whole number followed by D, W, M or Y, from one day to 100 years.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Tenor tenor)
    {
        tenor = default;
        if (text.Length is < 2 or > 6 || !int.TryParse(text[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            return false;
        }

        tenor = char.ToUpperInvariant(text[^1]) switch
        {
            'D' => FromDays(count),
            'W' => FromDays(7 * count),
            'M' => FromMonths(count),
            'Y' => FromYears(count),
            _ => default,
        };
        return tenor.IsValid;
    }

    /// <summary>The unadjusted date this long after <paramref name="start"/>.</summary>
    public DateOnly After(DateOnly start) => start.AddMonths(Months).AddDays(Days);

    /// <summary>The tenor in its largest whole unit, such as <c>5Y</c>.</summary>
    public override string ToString() => (Months, Days) switch
    {
        ( > 0, _) when Months % 12 == 0 => FormattableString.Invariant($"{Months / 12}Y"),
        ( > 0, _) => FormattableString.Invariant($"{Months}M"),
        (_, > 0) when Days % 7 == 0 => FormattableString.Invariant($"{Days / 7}W"),
        _ => FormattableString.Invariant($"{Days}D"),
    };
}
