using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace CreditStream.Application.Pipeline;

/// <summary>The whole way from feeds to results, for a Kafka partition and for a replay alike.</summary>
/// <remarks>
/// Nothing moves until <see cref="Process"/> asks for it, and everything but the fitting runs on that caller's thread.
/// So no queue grows here, and the same inputs give the same results.
/// </remarks>
internal sealed class MarketPipeline : IDisposable
{
    private readonly Subject<int> _demand = new();
    private readonly CompositeDisposable _connections;

    public MarketPipeline(IEnumerable<InputFeed> feeds, SpreadPipeline engine, Pacing pacing)
    {
        var inputs = feeds.MergeByEventTime(_demand).CloseDays(engine, pacing.ParametersComeEarly);

        var calibrations = pacing
            .CalibrationTimes.RunInBatches(
                () => engine.Calibration.FindJobs(pacing.CalibrationsAtOnce),
                job => job.Run(),
                pacing.Jobs
            )
            .Select(result => new Calibrated(result, engine.Calibration.Conclude(result, pacing.EffectiveTime(result))))
            .Publish();

        Basis = pacing.DueForBasis.Select(engine.Basis.Take);
        BondSpreads = engine.BondSpreads;
        IssuerSpreads = pacing.Conflate(engine.IssuerSpreads);
        Alerts = engine.Alerts;
        Rejections = engine.Rejections;
        Calibrations = calibrations;

        _connections =
        [
            calibrations.Connect(),
            inputs.Subscribe(engine),
            engine.DayCloses.Subscribe(_ => { }, () => HasEnded = true),
        ];
    }

    public IObservable<BondSpread> BondSpreads { get; }

    public IObservable<IssuerSpread> IssuerSpreads { get; }

    public IObservable<LiquidityAlert> Alerts { get; }

    public IObservable<Rejection> Rejections { get; }

    /// <summary>Hazard curves and bonds' basis. They are worked out for their one observer, if there is one.</summary>
    public IObservable<IssuerBasis> Basis { get; }

    /// <summary>New parameters take effect only when their observer sends them back in.</summary>
    public IObservable<Calibrated> Calibrations { get; }

    /// <summary>Whether every feed has ended, and the results are complete.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Processes up to so many inputs, for as long as it is certain which comes next.</summary>
    public void Process(int limit) => _demand.OnNext(limit);

    public void Dispose()
    {
        _connections.Dispose();
        _demand.Dispose();
    }
}

/// <summary>How a calibration went, and the parameters that it gave, if any.</summary>
internal sealed record Calibrated(CalibrationResult Result, ModelParameters? Parameters);
