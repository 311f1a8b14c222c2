using System.Globalization;

namespace CreditStream.Kafka;

/// <summary>The keys of the state topic. They are a stored format: a key that changed would orphan its record.</summary>
internal static class StateKeys
{
    public const string Checkpoint = "checkpoint";
    public const string Inputs = "inputs";

    public const string SchemaPrefix = "schema/";
    public const string CurvePrefix = "curve/";
    public const string TermsPrefix = "terms/";
    public const string QuotesPrefix = "quotes/";
    public const string WindowPrefix = "window/";
    public const string BenchmarkPrefix = "benchmark/";

    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'";

    public static string OfSchema(long fingerprint) => $"{SchemaPrefix}{fingerprint:x16}";

    public static string OfCurve(CurveQuote curve)
    {
        var kind = curve.Kind == CurveKind.Benchmark ? "benchmark" : "swap";
        var time = curve.Time.ToString(TimeFormat, CultureInfo.InvariantCulture);
        return $"{CurvePrefix}{curve.Currency}/{kind}/{time}";
    }

    public static string OfIssuer(string prefix, string issuer, string currency) => $"{prefix}{issuer}/{currency}";

    /// <summary>The issuer in a key from <see cref="OfIssuer"/>. An id may itself hold slashes.</summary>
    public static string IssuerIn(string key, string prefix) => key[prefix.Length..key.LastIndexOf('/')];
}
