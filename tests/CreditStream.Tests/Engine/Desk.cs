namespace CreditStream.Tests.Engine;

/// <summary>
/// Events for one issuer whose numbers can be worked out by hand: the benchmark curve is flat at zero, so a bond's
/// yield is its spread, and a bond of n years has exactly n × 365 days to run on day 0.
/// </summary>
internal static class Desk
{
    public static readonly DateTime Start = new(2025, 1, 6, 9, 0, 0, DateTimeKind.Utc);

    public static DateTime At(double minutes) => Start.AddMinutes(minutes);

    public static Bond Terms(string id, double years, double amount = 1e9) =>
        new(id, "ACME", new BondTerms("EUR", 3, DateOnly.FromDateTime(Start).AddDays((int)Math.Round(years * 365))))
        {
            AmountOutstanding = amount,
        };

    public static MarketEvent Define(string id, double years, double amount = 1e9) =>
        MarketEvent.From(Terms(id, years, amount));

    public static MarketEvent Curve(CurveKind kind, double minutes, double ratePct) =>
        MarketEvent.From(
            new CurveQuote(At(minutes), "EUR", kind, [new CurvePoint(Tenor.FromYears(10), ratePct, RateType.Zero)])
        );

    public static MarketEvent Quote(string id, double minutes, double yieldBp) =>
        MarketEvent.From(new BondQuote(At(minutes), id, QuoteType.Yield, yieldBp / 100, null));

    public static MarketEvent Cds(double minutes, double bp, double? recovery = null, int years = 5) =>
        MarketEvent.From(new CdsQuote(At(minutes), "ACME", "EUR", Tenor.FromYears(years), bp, recovery));

    /// <summary>Flat curves at zero and nothing else.</summary>
    public static Recorder Empty(EngineSettings? settings = null) =>
        new Recorder(settings).Send(Curve(CurveKind.Benchmark, 0, 0), Curve(CurveKind.Swap, 0, 0));

    /// <summary>
    /// Bonds A and B of 3 and 7 years at 100 and 140 bp, so 120 bp at five years, and a CDS at 80 bp.
    /// </summary>
    public static Recorder Quoted(EngineSettings? settings = null) =>
        Empty(settings).Send(Define("A", 3), Define("B", 7), Quote("A", 0, 100), Quote("B", 0, 140), Cds(0, 80));
}
