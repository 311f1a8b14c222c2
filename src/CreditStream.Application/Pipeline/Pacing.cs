using System.Reactive;
using System.Reactive.Concurrency;
using System.Reactive.Linq;

namespace CreditStream.Application.Pipeline;

/// <summary>All that differs between a replay's pipeline and a live partition's, which is when things happen.</summary>
internal sealed record Pacing
{
    /// <summary>A batch of fits takes about a second, so a restart loses little work.</summary>
    private const int LiveCalibrationsAtOnce = 16;

    /// <summary>Whether parameters can arrive ahead of their time, so that they must not close a day.</summary>
    public required bool ParametersComeEarly { get; init; }

    /// <summary>Chooses which of an issuer's results are published, and when.</summary>
    public required Func<IObservable<IssuerSpread>, IObservable<IssuerSpread>> Conflate { get; init; }

    /// <summary>Gives an issuer when its hazard curve and its bonds' basis are to be worked out.</summary>
    public required IObservable<IssuerKey> DueForBasis { get; init; }

    /// <summary>When finished calibrations are taken in, and new ones started.</summary>
    public required IObservable<Unit> CalibrationTimes { get; init; }

    public required int CalibrationsAtOnce { get; init; }

    public required IJobRunner Jobs { get; init; }

    /// <summary>When a calibration's new parameters take effect.</summary>
    public required Func<CalibrationResult, DateTime> EffectiveTime { get; init; }

    /// <summary>A replay follows event time alone, and waits at each close for every issuer's calibration.</summary>
    public static Pacing ForReplay(SpreadPipeline engine, CancellationToken stop) =>
        new()
        {
            ParametersComeEarly = false,
            Conflate = spreads => spreads.LatestPerIssuer(engine.EventClock),
            DueForBasis = engine.DayCloses.SelectMany(_ => engine.Basis.FindDue()),
            CalibrationTimes = engine.DayCloses.Select(_ => Unit.Default),
            CalibrationsAtOnce = int.MaxValue,
            Jobs = new BlockingJobRunner(stop),

            // A close whose row has not been written yet gets its own parameters. Any other row stands.
            EffectiveTime = result => result.Time == engine.Time ? result.Time : NextDay(result),
        };

    /// <summary>A live partition follows its commits, and never waits for a calibration.</summary>
    /// <param name="engine">The partition's engine.</param>
    /// <param name="commits">
    /// Ticks just before each commit. Conflated rows then leave in the transaction that consumes their inputs, and
    /// other partitions are not held up for long by new parameters in an open transaction.
    /// </param>
    /// <param name="conflate">Whether each commit publishes only the last result of each issuer.</param>
    /// <param name="nextForBasis">Gives the issuers whose basis is to go into a commit.</param>
    /// <param name="background">Where calibrations run.</param>
    public static Pacing ForPartition(
        SpreadPipeline engine,
        IObservable<Unit> commits,
        bool conflate,
        Func<IEnumerable<IssuerKey>> nextForBasis,
        IScheduler background
    ) =>
        new()
        {
            ParametersComeEarly = true,
            Conflate = spreads =>
                conflate ? spreads.LatestPerIssuer(commits).Select(engine.Market.WithLongstaff) : spreads,
            DueForBasis = commits.SelectMany(_ => nextForBasis()),
            CalibrationTimes = commits,
            CalibrationsAtOnce = LiveCalibrationsAtOnce,
            Jobs = new BackgroundJobRunner(background),
            EffectiveTime = NextDay,
        };

    private static DateTime NextDay(CalibrationResult result) => result.Time.Date.AddDays(1);
}
