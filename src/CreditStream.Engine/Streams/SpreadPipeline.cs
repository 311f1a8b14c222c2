using System.Reactive.Linq;
using System.Reactive.Subjects;
using CreditStream.Engine.Handlers;
using CreditStream.Engine.Memory;
using CreditStream.Engine.Results;
using CreditStream.Engine.Settings;
using CreditStream.Engine.Snapshots;
using CreditStream.Engine.Streams;

namespace CreditStream.Engine;

/// <summary>
/// The engine as an observer: subscribe it to a stream of inputs, and observe its results. They are delivered on the
/// caller's thread before <see cref="OnNext"/> returns. A bad input is a value on <see cref="Rejections"/>, never an
/// error. One thread at a time may use it.
/// </summary>
public sealed class SpreadPipeline : IObserver<Input>, IResultSink, IDisposable
{
    private static readonly Origin NoOrigin = new("", 0);

    private readonly Subject<BondSpread> _bonds = new();
    private readonly Subject<IssuerSpread> _issuers = new();
    private readonly Subject<LiquidityAlert> _alerts = new();
    private readonly Subject<Rejection> _rejections = new();
    private readonly Subject<DateTime> _clock = new();
    private readonly Subject<DateTime> _dayCloses = new();

    /// <summary>The time of the event being applied. The clock ticks for it once it is known to be accepted.</summary>
    private DateTime _arrivingTime;

    /// <summary>A pipeline with empty state.</summary>
    /// <exception cref="ArgumentException">A setting is missing or out of its range.</exception>
    public SpreadPipeline(EngineSettings? settings = null)
    {
        settings ??= new EngineSettings();
        if (SettingsValidation.Check(settings) is { } problem)
        {
            throw new ArgumentException($"{problem.Detail}.", nameof(settings));
        }

        Dispatcher = new EventDispatcher(settings, this);
        Market = new MarketView(Dispatcher);
        Calibration = new CalibrationSchedule(Dispatcher.Book, settings);
        Basis = new BasisSchedule(Dispatcher.Book, settings);
    }

    /// <summary>How many events before its turn an event should be given to <see cref="Expect"/>.</summary>
    public static int ExpectAhead => Prefetcher.Distance;

    /// <summary>One result for each bond quote that has a curve, and another whenever it is priced again.</summary>
    public IObservable<BondSpread> BondSpreads => Hide(_bonds);

    /// <summary>One result for each evaluation. A later one with the same time replaces the earlier.</summary>
    public IObservable<IssuerSpread> IssuerSpreads => Hide(_issuers);

    /// <summary>One result when an alert opens and one when it closes, each after the evaluation behind it.</summary>
    public IObservable<LiquidityAlert> Alerts => _alerts.AsObservable();

    /// <summary>The inputs that were set aside.</summary>
    public IObservable<Rejection> Rejections => _rejections.AsObservable();

    /// <summary>
    /// Ticks for each event with a later time than any before it, ahead of that event's results. It does not tick
    /// for a rejected event, or for parameters, which may be announced long before they take effect.
    /// </summary>
    public IObservable<DateTime> EventClock => _clock.AsObservable();

    /// <summary>
    /// Ticks with the time of the last quote or curve when a day has closed. Days close only in a stream that passes
    /// through <see cref="DayClosing.CloseDays"/>.
    /// </summary>
    public IObservable<DateTime> DayCloses => _dayCloses.AsObservable();

    /// <summary>The latest tick of <see cref="EventClock"/>.</summary>
    public DateTime Time { get; private set; }

    /// <summary>The issuers and bonds as they stand, and why an issuer is unmeasured.</summary>
    public MarketView Market { get; }

    /// <summary>The calibrations that are due. There are none unless they are on, and days are closed.</summary>
    public CalibrationSchedule Calibration { get; }

    /// <summary>The issuers' hazard curves and each bond's basis, which are worked out only when asked for.</summary>
    public BasisSchedule Basis { get; }

    /// <summary>What became of the inputs so far.</summary>
    public EventCounts Counts => Dispatcher.Counts;

    internal EventDispatcher Dispatcher { get; }

    /// <summary>A pipeline that goes on from a saved state, with the same results as if it had never stopped.</summary>
    /// <param name="store">What <see cref="Save"/> wrote. An empty store gives an empty pipeline.</param>
    /// <param name="settings">The settings, which are not part of the state.</param>
    /// <exception cref="FormatException">A record cannot be read. The message names it.</exception>
    public static SpreadPipeline Restore(IStateStore store, EngineSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(store);
        var pipeline = new SpreadPipeline(settings);
        SnapshotReader.Restore(store, pipeline.Dispatcher.Book);
        pipeline.Time = store.StreamTime;
        return pipeline;
    }

    /// <summary>
    /// Makes a store hold this pipeline's state. Only what has changed is written, if this pipeline was last saved to
    /// that store or restored from it, and no other has used the store since.
    /// </summary>
    /// <returns>The issuers whose state was written or deleted.</returns>
    public IReadOnlyList<IssuerKey> Save(IStateStore store)
    {
        ArgumentNullException.ThrowIfNull(store);
        return SnapshotWriter.Save(Dispatcher.Book, store);
    }

    /// <summary>
    /// Says that an event will come about <see cref="ExpectAhead"/> events from now, so that its state is loaded from
    /// memory in time. That makes a book of thousands of issuers several times faster, and changes no result.
    /// </summary>
    public void Expect(in MarketEvent coming) => Dispatcher.Expect(coming);

    /// <inheritdoc/>
    public void OnNext(Input value)
    {
        _arrivingTime = value.Kind == EventKind.Parameters ? Time : value.Time;
        var result = value.Problem ?? Dispatcher.Apply(value.EventInPlace);
        if (result.Failed)
        {
            _arrivingTime = Time;
            Reject(value, result.Problem);
            return;
        }

        if (!value.IsUnreported)
        {
            Counts.Add(value.Kind, result.Value);
        }

        AdvanceClock();
    }

    /// <inheritdoc/>
    public void OnError(Exception error)
    {
        _clock.OnError(error);
        _dayCloses.OnError(error);
        _bonds.OnError(error);
        _issuers.OnError(error);
        _alerts.OnError(error);
        _rejections.OnError(error);
    }

    /// <inheritdoc/>
    public void OnCompleted()
    {
        _clock.OnCompleted();
        _dayCloses.OnCompleted();
        _bonds.OnCompleted();
        _issuers.OnCompleted();
        _alerts.OnCompleted();
        _rejections.OnCompleted();
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _clock.Dispose();
        _dayCloses.Dispose();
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

    internal void CloseDay()
    {
        Calibration.RecordCloses();
        _dayCloses.OnNext(Market.StreamTime);
    }

    /// <summary>Keeps subscribers from casting the stream back to its subject, without a copy of each result.</summary>
    private static DirectObservable<T> Hide<T>(Subject<T> subject) => new(subject.Subscribe);

    private void Reject(in Input input, Problem problem)
    {
        if (input.IsUnreported)
        {
            return;
        }

        Counts.Add(input.Kind, Outcome.Rejected);
        _rejections.OnNext(new Rejection(input.Origin == default ? NoOrigin : input.Origin, problem));
    }

    private void AdvanceClock()
    {
        if (_arrivingTime > Time)
        {
            Time = _arrivingTime;
            _clock.OnNext(Time);
        }
    }
}
