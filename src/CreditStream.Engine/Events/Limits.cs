namespace CreditStream.Engine;

/// <summary>Bounds on input, far above real use. Past one of them an event is rejected.</summary>
public static class Limits
{
    internal const int CurvePoints = 256;
    internal const int CdsTenors = 64;
    internal const int PendingParameters = 16;

    /// <summary>With the longest ids, this many bonds still fit one state record into Kafka's default 1 MB.</summary>
    internal const int BondsPerIssuer = 4_000;

    internal const double MinPremiumBp = -1_000;
    internal const double MaxPremiumBp = 50_000;

    internal const double MaxAlpha = 10;
    internal const double MaxBeta = 50;
    internal const double MaxSigma = 10;
    internal const double MaxEta = 0.1;

    /// <summary>The longest id of a bond or an issuer, in bytes of UTF-8.</summary>
    public static int IdBytes => 128;

    /// <summary>The most currencies in one pipeline.</summary>
    public static int Currencies => 200;

    /// <summary>The most issuers in one pipeline. An issuer counts once for each of its currencies.</summary>
    public static int Issuers => 100_000;

    /// <summary>The most bonds in one pipeline.</summary>
    public static int Bonds => 2_000_000;
}
