using CreditStream.Engine.Handlers;
using CreditStream.Engine.Results;

namespace CreditStream.Benchmarks;

/// <summary>An engine with default settings in steady state on a <see cref="TickMarket"/>.</summary>
internal sealed class TickingEngine : IResultSink
{
    private readonly bool _curvesTick;
    private DateTime _nextCurves;
    private long _results;
    private double _latest;

    public TickingEngine(
        int issuers,
        int bondsEach,
        double ticksPerSecond,
        bool curvesTick = false,
        double lowestCdsBp = 40
    )
    {
        (Market, Engine, _curvesTick) = (
            new TickMarket(issuers, bondsEach, ticksPerSecond, null, lowestCdsBp),
            new EventDispatcher(new EngineSettings(), this),
            curvesTick
        );
        foreach (var e in Market.Opening())
        {
            Engine.Apply(e);
        }

        Run(60 * issuers);
    }

    public TickMarket Market { get; }

    public EventDispatcher Engine { get; }

    /// <summary>
    /// Whether the engine is told of ticks ahead, as a worker and a replay tell it whenever ticks are waiting.
    /// </summary>
    public bool LooksAhead { get; set; }

    /// <summary>Throws unless every tick went the whole way to an issuer's result.</summary>
    public double Run(int ticks)
    {
        var before = _results;
        for (var i = 0; i < ticks; i++)
        {
            if (_curvesTick && Market.Time >= _nextCurves)
            {
                _nextCurves = Market.Time.AddSeconds(1);
                Engine.Apply(Market.NextCurve(CurveKind.Benchmark));
                Engine.Apply(Market.NextCurve(CurveKind.Swap));
            }

            Engine.Apply(Market.Tick());
            if (LooksAhead)
            {
                Engine.Expect(Market.Peek(SpreadPipeline.ExpectAhead));
            }
        }

        return _results - before == ticks
            ? _latest
            : throw new InvalidOperationException($"{ticks} ticks gave {_results - before} results.");
    }

    public void OnBond(in BondSpread spread) { }

    public void OnIssuer(in IssuerSpread spread) => (_results, _latest) = (_results + 1, spread.LiquiditySpreadBp);

    public void OnAlert(LiquidityAlert alert) => throw new InvalidOperationException("A calm market raised an alert.");
}
