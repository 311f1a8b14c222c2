using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace CreditStream.Engine;

/// <summary>
/// One serialized lane: subscribe it to a stream of inputs, and observe its results. They are delivered on
/// the caller's thread before <see cref="OnNext"/> returns. A bad input is a value on
/// <see cref="Rejections"/>, never an error.
/// </summary>
public sealed class SpreadPipeline : IObserver<Input>, IResultSink, IDisposable
{
    private readonly Subject<BondSpread> _bonds = new();
    private readonly Subject<IssuerSpread> _issuers = new();
    private readonly Subject<LiquidityAlert> _alerts = new();
    private readonly Subject<Rejection> _rejections = new();
    private readonly Subject<DateTime> _clock = new();

    /// <summary>A lane with empty state.</summary>
    public SpreadPipeline(EngineSettings? settings = null) => Engine = new SpreadEngine(settings ?? new EngineSettings(), this);

    /// <summary>One result for each bond quote that is struck, and another whenever it is struck again.</summary>
    public IObservable<BondSpread> BondSpreads => _bonds.AsObservable();

    /// <summary>One result for each evaluation. A later one with the same time replaces the earlier.</summary>
    public IObservable<IssuerSpread> IssuerSpreads => _issuers.AsObservable();

    /// <summary>One result when an alert opens and one when it closes, each after the evaluation that caused it.</summary>
    public IObservable<LiquidityAlert> Alerts => _alerts.AsObservable();

    /// <summary>The inputs that were set aside.</summary>
    public IObservable<Rejection> Rejections => _rejections.AsObservable();

    /// <summary>Ticks just before an event with a later time than any before it is applied.</summary>
    public IObservable<DateTime> EventClock => _clock.AsObservable();

    internal SpreadEngine Engine { get; }

    /// <summary>The latest tick of <see cref="EventClock"/>.</summary>
    internal DateTime Time { get; private set; }

    internal EventCounts Counts { get; } = new();

    /// <inheritdoc/>
    public void OnNext(Input value) => Push(value);

    /// <inheritdoc/>
    public void OnError(Exception error)
    {
        _clock.OnError(error);
        _bonds.OnError(error);
        _issuers.OnError(error);
        _alerts.OnError(error);
        _rejections.OnError(error);
    }

    /// <inheritdoc/>
    public void OnCompleted()
    {
        _clock.OnCompleted();
        _bonds.OnCompleted();
        _issuers.OnCompleted();
        _alerts.OnCompleted();
        _rejections.OnCompleted();
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _clock.Dispose();
        _bonds.Dispose();
        _issuers.Dispose();
        _alerts.Dispose();
        _rejections.Dispose();
    }

    void IResultSink.OnBond(in BondSpread spread) => _bonds.OnNext(spread);

    void IResultSink.OnIssuer(in IssuerSpread spread) => _issuers.OnNext(spread);

    void IResultSink.OnAlert(LiquidityAlert alert) => _alerts.OnNext(alert);

    internal void Push(in Input input)
    {
        var problem = input.Problem;
        if (problem is null && input.Time > Time)
        {
            _clock.OnNext(Time = input.Time);
        }

        Counts[input.Kind, problem is null ? Engine.Apply(input.Event, out problem) : Outcome.Rejected]++;
        if (problem is not null)
        {
            _rejections.OnNext(new Rejection(input.Origin == default ? new Origin("", 0) : input.Origin, problem));
        }
    }
}
