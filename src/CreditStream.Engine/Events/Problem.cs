using System.Globalization;

namespace CreditStream.Engine;

/// <summary>Why an input was rejected.</summary>
public enum RejectionReason
{
    /// <summary>Not a row or a message of any known encoding.</summary>
    Unreadable,

    /// <summary>A required field is absent or empty.</summary>
    MissingField,

    /// <summary>A field has a value that cannot be right.</summary>
    InvalidValue,

    /// <summary>No terms are known for the quoted bond.</summary>
    UnknownBond,

    /// <summary>The trade would settle on or after maturity.</summary>
    MaturedBond,

    /// <summary>A live event is dated too far ahead of the clock.</summary>
    FutureTime,

    /// <summary>The quote is older than every curve still kept.</summary>
    CurveExpired,

    /// <summary>A stated limit on size or count was passed.</summary>
    LimitExceeded,

    /// <summary>A quote that was already forwarded is still in the wrong partition.</summary>
    Misrouted,

    /// <summary>The broker deleted records before they were read.</summary>
    OffsetsLost,

    /// <summary>The webhook kept refusing an alert.</summary>
    WebhookRefused,
}

/// <summary>What is wrong with an input: a code to count by, and a sentence with the field, its value and what was expected.</summary>
public sealed record Problem(RejectionReason Reason, string Detail)
{
    private const int MaxQuotedChars = 80;

    internal static Problem Invalid(
        string field,
        object? value,
        string expected,
        RejectionReason reason = RejectionReason.InvalidValue
    ) => new(reason, $"{field} is {Show(value)}; expected {expected}");

    internal static Problem Missing(string field, string expected) =>
        new(RejectionReason.MissingField, $"{field} is missing; expected {expected}");

    internal static Problem OverLimit(string what, int limit) =>
        new(RejectionReason.LimitExceeded, FormattableString.Invariant($"{what}; the limit is {limit:N0}"));

    internal static string Show(object? value) =>
        value switch
        {
            string text => $"'{Printable(text.Length > MaxQuotedChars ? text[..MaxQuotedChars] + "…" : text)}'",
            DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : "empty",
        };

    /// <summary>Details reach terminals and logs, where a control character could rewrite the screen.</summary>
    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(r => System.Text.Rune.IsControl(r) ? "\uFFFD" : r.ToString()));
}
