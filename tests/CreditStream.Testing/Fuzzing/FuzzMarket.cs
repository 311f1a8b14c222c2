using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.State;
using CreditStream.Simulation;

namespace CreditStream.Testing.Fuzzing;

/// <summary>A tiny simulated market, for a fuzzed message or state record to fall into the middle of.</summary>
internal static class FuzzMarket
{
    private const int LaterTicks = 12;

    private static readonly List<MarketEvent> Events = Simulate();

    public static List<MarketEvent> Opening => Events[..^LaterTicks];

    public static List<MarketEvent> Later => Events[^LaterTicks..];

    public static void Apply(SpreadPipeline engine, IEnumerable<MarketEvent> events)
    {
        foreach (var e in events)
        {
            engine.OnNext(new Input(e, new Origin("fuzz", 0)));
        }
    }

    /// <summary>Plays the rest of the market, and throws unless the engine can then report, save and restore.</summary>
    public static void Finish(SpreadPipeline engine)
    {
        using var results = engine.IssuerSpreads.Subscribe(spread =>
        {
            if (!double.IsFinite(spread.LiquiditySpreadBp))
            {
                throw new InvalidOperationException($"A result is not finite: {spread}.");
            }
        });
        Apply(engine, Later);

        var status = new Row(Layouts.IssuerStatus);
        using var codec = new StateCodec();
        var store = new ChangelogStore(new StateChangelog(), codec);
        foreach (var issuer in engine.Save(store))
        {
            if (engine.Market.Describe(issuer) is { } report)
            {
                new AvroRowWriter().Encode([], status.Fill(report));
            }
        }

        SpreadPipeline.Restore(store).Dispose();
    }

    private static List<MarketEvent> Simulate()
    {
        var market = new SimulatedMarket(new SimulationOptions { Issuers = 1, Seed = 1 });
        var opening = market.Open().ToList();
        var bond = opening.Find(e => e.Bond is not null).Bond;
        var parameters = new ModelParameters(
            market.Now,
            bond.Issuer,
            bond.Terms.Currency,
            1,
            new EngineSettings().Cir,
            0.003
        );
        return [.. opening, MarketEvent.From(parameters), .. market.Ticks().Take(2 * LaterTicks)];
    }
}
