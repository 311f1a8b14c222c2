using CreditStream.Simulation;

namespace CreditStream.Testing;

/// <summary>What the alerts did on simulated markets with planted squeezes and decoys.</summary>
internal sealed record AlertScore(
    int Squeezes,
    int Caught,
    int Alerts,
    List<string> False,
    int Decoys,
    List<TimeSpan> Delays
)
{
    public TimeSpan Delay(double quantile) => Delays.Order().ElementAt((int)(quantile * (Delays.Count - 1)));
}

/// <summary>
/// Each issuer warms up and then has one shock after another, with room between them: squeezes of 20 to 60 bp, and
/// every kind of decoy. An alert is true only if it opens during a squeeze of its issuer.
/// </summary>
internal static class AlertTrial
{
    private const int Issuers = 10,
        Rounds = 12;

    public static AlertScore Run(bool daily, IEnumerable<int> seeds)
    {
        var scores = seeds.AsParallel().AsOrdered().Select(seed => Run(daily, seed)).ToList();
        return new AlertScore(
            scores.Sum(s => s.Squeezes),
            scores.Sum(s => s.Caught),
            scores.Sum(s => s.Alerts),
            [.. scores.SelectMany(s => s.False)],
            scores.Sum(s => s.Decoys),
            [.. scores.SelectMany(s => s.Delays)]
        );
    }

    private static AlertScore Run(bool daily, int seed)
    {
        // A step is an issuer's mean time between ticks, or a tenth of a day.
        var step = daily ? TimeSpan.FromDays(0.1) : TimeSpan.FromSeconds(5);
        var market = new SimulatedMarket(
            new SimulationOptions
            {
                Issuers = Issuers,
                Seed = seed,
                RandomSqueezes = false,
            }
        );
        var (random, start) = (new Random(seed), market.Now);
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        double EitherWay(double low, double high) => Between(low, high) * (random.Next(2) == 0 ? -1 : 1);

        List<Shock> shocks = [];
        var decoys = Enum.GetValues<ShockKind>()[1..];
        for (var issuer = 0; issuer < Issuers; issuer++)
        {
            for (var round = 0; round < Rounds; round++)
            {
                var kind = round % 3 == issuer % 3 ? ShockKind.Squeeze : decoys[random.Next(decoys.Length)];
                var (steps, size) = kind switch
                {
                    ShockKind.Squeeze => (Between(100, 200), Between(20, 60)),
                    ShockKind.CreditCdsFirst or ShockKind.CreditBondsFirst => (
                        Between(2, 10),
                        random.Next(4) == 0 ? -Between(15, 30) : Between(25, 250)
                    ),
                    ShockKind.Rates => (0, EitherWay(10, 30)),
                    ShockKind.BadBondPrint => (0, EitherWay(40, 600)),
                    ShockKind.BadCdsPrint => (0, EitherWay(20, 300)),
                    ShockKind.BondEnters => (0, EitherWay(60, 200)),
                    _ => (Between(100, 300), EitherWay(1, 2)),
                };
                shocks.Add(
                    new Shock(
                        kind,
                        issuer,
                        start + (step * (600 + (500 * round) + Between(0, 100))),
                        step * steps,
                        size
                    )
                );
            }
        }

        shocks.ForEach(market.Schedule);
        using var pipeline = new SpreadPipeline();
        List<LiquidityAlert> opened = [];
        pipeline.Alerts.Subscribe(alert => opened.AddRange(alert.State == AlertState.Open ? [alert] : []));
        var end = start + (step * (700 + (500 * Rounds)));
        foreach (var e in market.Open().Concat(daily ? market.Closes() : market.Ticks()).TakeWhile(e => e.Time < end))
        {
            pipeline.OnNext(new Input(e));
        }

        bool Explains(Shock shock, LiquidityAlert alert) =>
            shock.Kind == ShockKind.Squeeze
            && market.Issuers[shock.Issuer].Name == alert.Issuer
            && shock.Covers(alert.Time);
        var squeezes = shocks.FindAll(shock => shock.Kind == ShockKind.Squeeze);
        var caught = squeezes
            .Select(squeeze => (squeeze, Alert: opened.Find(alert => Explains(squeeze, alert))))
            .Where(pair => pair.Alert is not null)
            .ToList();

        // A second alert within one squeeze is false too.
        var wrong = opened
            .Except(caught.Select(pair => pair.Alert))
            .Select(alert =>
                $"seed {seed}, {alert.Issuer} +{alert.ExcessBp:F0} bp after {shocks.FindLast(shock => market.Issuers[shock.Issuer].Name == alert.Issuer && shock.Start <= alert.Time)?.Kind}"
            );
        return new AlertScore(
            squeezes.Count,
            caught.Count,
            opened.Count,
            [.. wrong],
            shocks.Count - squeezes.Count,
            [.. caught.Select(pair => pair.Alert.Time - pair.squeeze.Start)]
        );
    }
}
