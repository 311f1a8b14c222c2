namespace CreditStream.Engine;

/// <summary>Bounds on input, far above real use. Past one of them an event is rejected.</summary>
internal static class Limits
{
    public const int IdBytes = 128;
    public const int CurvePoints = 256;
    public const int Currencies = 200;
    public const int CdsTenors = 64;
    public const int PendingParameters = 16;

    /// <summary>With the longest ids, this many bonds still fit one state record into Kafka's default 1 MB.</summary>
    public const int BondsPerIssuer = 4_000;

    public const int Issuers = 100_000;
    public const int Bonds = 2_000_000;

    public const double MinPremiumBp = -1_000;
    public const double MaxPremiumBp = 50_000;

    public const double MaxAlpha = 10;
    public const double MaxBeta = 50;
    public const double MaxSigma = 10;
    public const double MaxEta = 0.1;
}
