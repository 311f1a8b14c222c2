using System.Globalization;
using System.Text;

namespace CreditStream.Engine;

/// <summary>What is wrong with an input.</summary>
/// <param name="Reason">A code to count by.</param>
/// <param name="Detail">A sentence with the field, its value and what was expected.</param>
public sealed record Problem(RejectionReason Reason, string Detail)
{
    private const int MaxQuotedChars = 80;

    /// <summary>A field has a wrong value: "<paramref name="field"/> is …; expected …".</summary>
    public static Problem Invalid(
        string field,
        object? value,
        string expected,
        RejectionReason reason = RejectionReason.InvalidValue
    ) => new(reason, $"{field} is {Show(value)}; expected {expected}");

    /// <summary>A field has no value: "<paramref name="field"/> is missing; expected …".</summary>
    public static Problem Missing(string field, string expected) =>
        new(RejectionReason.MissingField, $"{field} is missing; expected {expected}");

    /// <summary>Something is too large: "<paramref name="what"/>; the limit is …".</summary>
    public static Problem OverLimit(string what, int limit) =>
        new(RejectionReason.LimitExceeded, FormattableString.Invariant($"{what}; the limit is {limit:N0}"));

    /// <summary>A value as a detail shows it. Text is quoted, shortened, and safe to print on a terminal.</summary>
    public static string Show(object? value) =>
        value switch
        {
            string text => $"'{Printable(Shortened(text))}'",
            DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : "empty",
        };

    private static string Shortened(string text) => text.Length > MaxQuotedChars ? text[..MaxQuotedChars] + "…" : text;

    /// <summary>Details reach terminals and logs, where a control character could rewrite the screen.</summary>
    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) ? Rune.ReplacementChar : rune));
}
