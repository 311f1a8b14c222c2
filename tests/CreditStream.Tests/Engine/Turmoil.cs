namespace CreditStream.Tests.Engine;

/// <summary>
/// Seeded event streams with everything awkward in them: late, repeated and corrected events, jumps, and gaps of weeks.
/// </summary>
internal static class Turmoil
{
    public static List<MarketEvent> Events(int seed, int count, bool withUpfronts = true)
    {
        var random = new Random(seed);
        string[] issuers = ["ACME", "BETA"];
        var now = Desk.Start;
        DateTime Time() => random.Next(5) == 0 ? now.AddHours(-random.Next(72)) : now;
        double Level() => random.Next(12) == 0 ? random.Next(300, 900) : random.Next(80, 160);
        MarketEvent Define(int bond) =>
            MarketEvent.From(
                new Bond(
                    $"B{bond}",
                    issuers[bond % 2],
                    Desk.Terms("", 0.9 + (random.NextDouble() * 9.6)).Terms with
                    {
                        CouponPct = random.Next(1, 7),
                    }
                )
                {
                    AmountOutstanding = random.Next(10) == 0 ? 1e6 : random.Next(1, 4) * 1e8,
                }
            );
        MarketEvent Curve(DateTime time, CurveKind kind) =>
            MarketEvent.From(
                new CurveQuote(
                    time,
                    "EUR",
                    kind,
                    new[] { 1, 4, 10 }.Select(years => new CurvePoint(
                        Tenor.FromYears(years),
                        2 + (random.NextDouble() / 2)
                    ))
                )
            );

        List<MarketEvent> events =
        [
            .. Enumerable.Range(0, 16).Select(Define),
            Curve(now, CurveKind.Benchmark),
            Curve(now, CurveKind.Swap),
        ];
        while (events.Count < count)
        {
            now = now.AddHours(
                random.Next(100) switch
                {
                    0 => 24 * 20,
                    < 40 => 0,
                    _ => random.Next(9),
                }
            );
            events.Add(
                random.Next(100) switch
                {
                    < 3 => Define(random.Next(16)),
                    < 4 => MarketEvent.Withdrawal($"B{random.Next(16)}"),
                    < 6 => MarketEvent.From(
                        new ModelParameters(
                            Time().AddHours(20),
                            issuers[random.Next(2)],
                            "EUR",
                            events.Count,
                            new CirParameters(0.001, random.NextDouble(), 0.05),
                            0
                        )
                    ),
                    < 18 => Curve(Time(), (CurveKind)random.Next(2)),
                    < 21 => events[^random.Next(1, 5)],
                    < 26 when withUpfronts => MarketEvent.From(
                        new CdsQuote(
                            Time(),
                            issuers[random.Next(2)],
                            "EUR",
                            Tenor.FromYears(random.Next(4) == 0 ? 3 : 5),
                            0,
                            0.4
                        )
                        {
                            Upfront = new UpfrontQuote(random.Next(-2, 9), 100),
                        }
                    ),
                    < 45 => MarketEvent.From(
                        new CdsQuote(
                            Time(),
                            issuers[random.Next(2)],
                            "EUR",
                            Tenor.FromYears(random.Next(4) == 0 ? 3 : 5),
                            Level(),
                            random.Next(2, 6) / 10.0
                        )
                    ),
                    < 70 => MarketEvent.From(
                        new BondQuote(Time(), $"B{random.Next(16)}", QuoteType.Price, random.Next(85, 105), null)
                    ),
                    _ => MarketEvent.From(
                        new BondQuote(Time(), $"B{random.Next(16)}", QuoteType.Yield, 2 + (Level() / 100), null)
                    ),
                }
            );
        }

        return events;
    }
}
