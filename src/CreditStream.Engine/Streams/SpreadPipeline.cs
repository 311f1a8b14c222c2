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

    /// <summary>The time of the event being applied. The clock ticks for it once it is known to be accepted.</summary>
    private DateTime _arrivingTime;

    /// <summary>A lane with empty state.</summary>
    /// <exception cref="ArgumentException">A setting is missing or out of its range.</exception>
    public SpreadPipeline(EngineSettings? settings = null)
    {
        settings ??= new EngineSettings();
        if (SettingsValidation.Check(settings) is { } problem)
        {
            throw new ArgumentException($"{problem.Detail}.", nameof(settings));
        }

        Engine = new SpreadEngine(settings, this);
    }

    /// <summary>One result for each bond quote that is struck, and another whenever it is struck again.</summary>
    public IObservable<BondSpread> BondSpreads => _bonds.AsObservable();

    /// <summary>One result for each evaluation. A later one with the same time replaces the earlier.</summary>
    public IObservable<IssuerSpread> IssuerSpreads => _issuers.AsObservable();

    /// <summary>One result when an alert opens and one when it closes, each after the evaluation that caused it.</summary>
    public IObservable<LiquidityAlert> Alerts => _alerts.AsObservable();

    /// <summary>The inputs that were set aside.</summary>
    public IObservable<Rejection> Rejections => _rejections.AsObservable();

    /// <summary>
    /// Ticks for each event with a later time than any before it, ahead of that event's results. It does not tick
    /// for a rejected event, or for parameters, which may be announced long before they take effect.
    /// </summary>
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

    void IResultSink.OnBond(in BondSpread spread)
    {
        AdvanceClock();
        _bonds.OnNext(spread);
    }

    void IResultSink.OnIssuer(in IssuerSpread spread)
    {
        AdvanceClock();
        _issuers.OnNext(spread);
    }

    void IResultSink.OnAlert(LiquidityAlert alert)
    {
        AdvanceClock();
        _alerts.OnNext(alert);
    }

    private void AdvanceClock()
    {
        if (_arrivingTime > Time)
        {
            Time = _arrivingTime;
            _clock.OnNext(Time);
        }
    }

    internal void Push(in Input input)
    {
        var problem = input.Problem;
        _arrivingTime = input.Kind == EventKind.Parameters ? Time : input.Time;
        var outcome = problem is null ? Engine.Apply(input.Event, out problem) : Outcome.Rejected;
        Counts[input.Kind, outcome]++;
        if (problem is null)
        {
            AdvanceClock();
        }
        else
        {
            _arrivingTime = Time;
            _rejections.OnNext(new Rejection(input.Origin == default ? new Origin("", 0) : input.Origin, problem));
        }
    }
}
