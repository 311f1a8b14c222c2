using System.Reactive.Linq;
using CreditStream.Simulation;

namespace CreditStream.Testing;

/// <summary>The kinds of simulated market that alerts are scored on.</summary>
public enum TrialKind
{
    /// <summary>A tick every five seconds, and squeezes of 20 to 60 bp that build within two minutes.</summary>
    Ticks,

    /// <summary>A tick every twenty minutes, and squeezes of 60 to 120 bp that build over one to two weeks.</summary>
    SlowTicks,

    /// <summary>Daily closes, and squeezes of 20 to 60 bp that build within two days.</summary>
    Closes,

    /// <summary>Daily closes, and squeezes of 60 to 120 bp that build over one to two weeks.</summary>
    SlowCloses,
}

/// <summary>What the alerts did on simulated markets with planted squeezes and decoys.</summary>
internal sealed record AlertScore(int Squeezes, int Alerts, List<string> False, List<TimeSpan> Delays)
{
    public int Caught => Delays.Count;

    public static AlertScore Sum(IEnumerable<AlertScore> scores) =>
        scores.Aggregate(
            (a, b) =>
                new(a.Squeezes + b.Squeezes, a.Alerts + b.Alerts, [.. a.False, .. b.False], [.. a.Delays, .. b.Delays])
        );

    public TimeSpan Delay(double quantile) => Delays.Order().ElementAt((int)(quantile * (Delays.Count - 1)));

    public override string ToString() =>
        $"caught {Caught} of {Squeezes}; {False.Count} of {Alerts} alerts false; "
        + $"delay median {Delay(0.5):g}, 95th percentile {Delay(0.95):g}\n{string.Join('\n', False.Take(12))}";
}

/// <summary>
/// Each issuer warms up and then has one shock after another, with room between them: squeezes, and every kind of
/// decoy. An alert is true only if it is the first to open during a squeeze of its issuer.
/// </summary>
internal static class AlertTrial
{
    private const int Issuers = 10;
    private const int Rounds = 12;

    public static AlertScore Run(TrialKind kind, IEnumerable<int> seeds) =>
        AlertScore.Sum(seeds.AsParallel().AsOrdered().Select(seed => Run(kind, seed)).ToList());

    private static AlertScore Run(TrialKind kind, int seed)
    {
        var quoteInterval = kind == TrialKind.SlowTicks ? TimeSpan.FromMinutes(20) : TimeSpan.FromSeconds(5);
        var options = new SimulationOptions
        {
            Issuers = Issuers,
            Seed = seed,
            RandomSqueezes = false,
        };
        if (kind == TrialKind.SlowTicks)
        {
            options = options with { QuoteInterval = quoteInterval, CurveInterval = TimeSpan.FromHours(1) };
        }

        var market = new SimulatedMarket(options);
        var shocks = Plan(kind, market.Now, quoteInterval, new Random(seed));
        shocks.ForEach(market.Schedule);

        using var pipeline = new SpreadPipeline();
        List<LiquidityAlert> opened = [];
        pipeline
            .Alerts.Where(alert => alert.Time == alert.OpenedAt && alert.State == AlertState.Open)
            .Subscribe(opened.Add);
        var end = shocks.Max(shock => shock.End);
        var quotes = kind is TrialKind.Closes or TrialKind.SlowCloses ? market.Closes() : market.Ticks();
        foreach (var e in market.Open().Concat(quotes).TakeWhile(e => e.Time < end))
        {
            pipeline.OnNext(new Input(e));
        }

        IEnumerable<Shock> ShocksOf(LiquidityAlert alert) =>
            shocks.Where(shock => market.Issuers[shock.Issuer].Name == alert.Issuer && shock.Start <= alert.Time);
        var squeezes = shocks.FindAll(shock => shock.Kind == ShockKind.Squeeze);
        var caught = squeezes
            .Select(squeeze =>
                (squeeze, Alert: opened.Find(alert => squeeze.Covers(alert.Time) && ShocksOf(alert).Contains(squeeze)))
            )
            .Where(pair => pair.Alert is not null)
            .ToList();
        var wrong = opened
            .Except(caught.Select(pair => pair.Alert))
            .Select(alert =>
                $"seed {seed}, {alert.Issuer} +{alert.ExcessBp:F0} bp over {alert.ThresholdBp:F0} after {ShocksOf(alert).LastOrDefault()?.Kind}"
            );
        return new(
            squeezes.Count,
            opened.Count,
            [.. wrong],
            [.. caught.Select(pair => pair.Alert.Time - pair.squeeze.Start)]
        );
    }

    private static List<Shock> Plan(TrialKind trial, DateTime start, TimeSpan quoteInterval, Random random)
    {
        // Shocks are laid out in steps. One market lags the other by a few of its quotes, or by under a close.
        var step = trial == TrialKind.Ticks ? quoteInterval : TimeSpan.FromDays(0.1);
        var lagStep = trial == TrialKind.SlowTicks ? quoteInterval : step;
        var isSlow = trial is TrialKind.SlowTicks or TrialKind.SlowCloses;
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        double EitherWay(double low, double high) => Between(low, high) * (random.Next(2) == 0 ? -1 : 1);

        List<Shock> shocks = [];
        var decoys = Enum.GetValues<ShockKind>()[1..];
        for (var issuer = 0; issuer < Issuers; issuer++)
        {
            for (var round = 0; round < Rounds; round++)
            {
                var kind = round % 3 == issuer % 3 ? ShockKind.Squeeze : decoys[random.Next(decoys.Length)];
                var (duration, size) = kind switch
                {
                    ShockKind.Squeeze when isSlow => (step * Between(150, 300), Between(60, 120)),
                    ShockKind.Squeeze => (step * Between(100, 200), Between(20, 60)),
                    ShockKind.CreditCdsFirst or ShockKind.CreditBondsFirst => (
                        lagStep * Between(2, 10),
                        random.Next(4) == 0 ? -Between(15, 30) : Between(25, 250)
                    ),
                    ShockKind.Rates => (default, EitherWay(10, 30)),
                    ShockKind.BadBondPrint => (default, EitherWay(40, 600)),
                    ShockKind.BadCdsPrint => (default, EitherWay(20, 300)),
                    ShockKind.BondEnters => (default, EitherWay(60, 200)),
                    _ => (lagStep * Between(100, 300), EitherWay(1, 2)),
                };
                var time = start + (step * (600 + (500 * round) + Between(0, 100)));
                shocks.Add(new Shock(kind, issuer, time, duration, size) { BuildSpeed = isSlow ? 2 : 10 });
            }
        }

        return shocks;
    }
}
