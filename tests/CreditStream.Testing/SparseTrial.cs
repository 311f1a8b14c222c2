namespace CreditStream.Testing;

/// <summary>
/// A simulated issuer whose three bonds are each quoted every 1 to 5 minutes, and its CDS every 3 to 9, with 1 bp of
/// noise. After four calm hours its bonds widen by 25 bp over ten minutes.
/// </summary>
internal static class SparseTrial
{
    private const double StartMinute = 240;
    private const double EndMinute = 330;

    private static readonly DateTime Open = new(2025, 1, 6, 8, 0, 0, DateTimeKind.Utc);

    /// <param name="seeds">One market for each.</param>
    /// <param name="cdsLagMinutes">Null for a squeeze. Otherwise the CDS follows the bonds this much later.</param>
    public static AlertScore Run(IEnumerable<int> seeds, double? cdsLagMinutes = null) =>
        AlertScore.Sum(seeds.Select(seed => Run(seed, cdsLagMinutes)));

    private static AlertScore Run(int seed, double? cdsLagMinutes)
    {
        var random = new Random(seed);
        double Noise() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        static double Rise(double minute) => 25 * Math.Clamp((minute - StartMinute) / 10, 0, 1);
        IEnumerable<double> Minutes(double least, double most)
        {
            for (var minute = 0.0; minute < EndMinute; minute += least + ((most - least) * random.NextDouble()))
            {
                yield return minute;
            }
        }

        List<MarketEvent> events = [];
        foreach (var kind in Enum.GetValues<CurveKind>())
        {
            events.Add(MarketEvent.From(new CurveQuote(Open, "EUR", kind, [new(Tenor.FromYears(10), 0)])));
        }

        foreach (var years in new[] { 3, 6, 8 })
        {
            events.Add(
                MarketEvent.From(new Bond($"B{years}", "ACME", new("EUR", 3, new DateOnly(2025 + years, 3, 1))))
            );
            events.AddRange(
                Minutes(1, 5)
                    .Select(minute => new BondQuote(
                        Open.AddMinutes(minute),
                        $"B{years}",
                        QuoteType.Yield,
                        (120 + Rise(minute) + Noise()) / 100,
                        null
                    ))
                    .Select(MarketEvent.From)
            );
        }

        events.AddRange(
            Minutes(3, 9)
                .Select(minute => new CdsQuote(
                    Open.AddMinutes(minute),
                    "ACME",
                    "EUR",
                    Tenor.FromYears(5),
                    80 + Rise(minute - (cdsLagMinutes ?? EndMinute)) + Noise()
                ))
                .Select(MarketEvent.From)
        );

        using var run = new Recorder().Send(events.OrderBy(e => e.Time));
        var delays = run
            .Alerts.Where(alert => alert.State == AlertState.Open && alert.Time == alert.OpenedAt)
            .Select(alert => alert.Time - Open.AddMinutes(StartMinute))
            .ToList();
        var isSqueeze = cdsLagMinutes is null;
        var caught = delays.Where(delay => isSqueeze && delay >= TimeSpan.Zero).Take(1).ToList();
        return new(
            isSqueeze ? 1 : 0,
            delays.Count,
            [.. delays.Except(caught).Select(delay => $"seed {seed} at {delay}")],
            caught
        );
    }
}
