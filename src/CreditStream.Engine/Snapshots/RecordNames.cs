using System.Globalization;

namespace CreditStream.Engine.Snapshots;

/// <summary>The kinds and names of state records. They are a stored format: a change would orphan records.</summary>
internal static class RecordNames
{
    /// <summary>One curve of a history.</summary>
    public const string Curve = "curve";

    /// <summary>An issuer's bonds.</summary>
    public const string Terms = "terms";

    /// <summary>An issuer's quotes, parameters, baseline and alerts.</summary>
    public const string Quotes = "quotes";

    /// <summary>An issuer's daily closes. They change once a day, so they are a record of their own.</summary>
    public const string Window = "window";

    /// <summary>The benchmark curve of an issuer that has been quiet for longer than the history lasts.</summary>
    public const string Benchmark = "benchmark";

    /// <summary>The swap curve of such an issuer.</summary>
    public const string Swap = "swap";

    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'";

    public static IReadOnlyList<string> Kinds { get; } = [Curve, Terms, Quotes, Window, Benchmark, Swap];

    /// <summary>The kind of record in which an issuer retains a curve.</summary>
    public static string Of(CurveKind kind) => kind == CurveKind.Benchmark ? Benchmark : Swap;

    public static string Of(CurveQuote curve)
    {
        var kind = Of(curve.Kind);
        var time = curve.Time.ToString(TimeFormat, CultureInfo.InvariantCulture);
        return $"{curve.Currency}/{kind}/{time}";
    }

    public static string Of(IssuerKey issuer) => $"{issuer.Id}/{issuer.Currency}";

    /// <summary>The issuer that a name stands for. An id may itself hold slashes.</summary>
    public static IssuerKey IssuerIn(string name)
    {
        var slash = name.LastIndexOf('/');
        return new IssuerKey(name[..slash], name[(slash + 1)..]);
    }
}
