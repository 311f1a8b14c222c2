using System.Collections.Concurrent;
using Prometheus;

namespace CreditStream.Kafka;

/// <summary>A worker's Prometheus metrics. Label values come from fixed sets, from partition numbers, or from a capped count of issuers.</summary>
internal sealed class WorkerMetrics
{
    /// <summary>Latency is observed for about this many of a transaction's quotes, evenly spread.</summary>
    private const int LatencySamples = 256;

    private readonly int _maxIssuers;
    private readonly Counter _events,
        _transactions,
        _solverFailures,
        _offsetsLost,
        _alerts,
        _calibrations;
    private readonly Gauge _lag,
        _partitions,
        _issuers,
        _staleIssuers,
        _issuersOmitted,
        _liquidity,
        _nonDefault,
        _bondSpread,
        _cds,
        _lastEvent;
    private readonly Gauge _waitSeconds;
    private readonly Histogram _latency,
        _restoreSeconds,
        _commitSeconds;
    private readonly ConcurrentDictionary<(int Lane, string Issuer, string Currency), Gaps> _statuses = [];
    private readonly HashSet<(string Issuer, string Currency)> _labelled = [];
    private readonly List<long> _inputTimesMs = [];
    private readonly List<LiquidityAlert> _uncommittedAlerts = [];
    private readonly EventCounts _counts = new();
    private int _stride = 1;
    private int _skipped;

    public WorkerMetrics(CollectorRegistry registry, WorkerHealth health, int maxIssuers)
    {
        _maxIssuers = maxIssuers;
        var make = Metrics.WithCustomRegistry(registry);
        Gauge PerIssuer(string name, string help) => make.CreateGauge(name, help, "issuer", "currency");
        Histogram Seconds(string name, string help, params double[] buckets) =>
            make.CreateHistogram(name, help, new HistogramConfiguration { Buckets = buckets });

        _events = make.CreateCounter(
            "creditstream_events_total",
            "Input events in committed transactions.",
            "kind",
            "outcome"
        );
        _transactions = make.CreateCounter("creditstream_transactions_total", "Transactions by result.", "result");
        _solverFailures = make.CreateCounter(
            "creditstream_solver_failures_total",
            "Evaluations for which no intensity was found."
        );
        _offsetsLost = make.CreateCounter(
            "creditstream_offsets_lost_total",
            "Input offsets that the broker deleted before they were read.",
            "topic"
        );
        _alerts = make.CreateCounter(
            "creditstream_alerts_total",
            "Alert records in committed transactions.",
            "state",
            "severity"
        );
        _calibrations = make.CreateCounter("creditstream_calibrations_total", "Calibrations by outcome.", "outcome");
        _lag = make.CreateGauge(
            "creditstream_lag_records",
            "Input offsets that a partition's lane has yet to process.",
            "topic",
            "partition"
        );
        _waitSeconds = make.CreateGauge(
            "creditstream_partition_wait_seconds",
            "How long a partition has stood still, while it does.",
            "partition",
            "waiting_for"
        );
        _partitions = make.CreateGauge("creditstream_partitions", "Partitions that this worker owns.", "state");
        _issuers = make.CreateGauge(
            "creditstream_issuers",
            "This worker's issuers, by whether they can be measured.",
            "status"
        );
        _staleIssuers = make.CreateGauge(
            "creditstream_stale_issuers",
            "Issuers whose CDS or bond quotes are too old to use."
        );
        _issuersOmitted = make.CreateGauge(
            "creditstream_issuers_without_series",
            "Measured issuers left out of the per-issuer gauges by metrics.max_issuers."
        );
        _lastEvent = make.CreateGauge(
            "creditstream_last_quote_timestamp_seconds",
            "Kafka's timestamp on the last quote committed."
        );
        _liquidity = PerIssuer("creditstream_liquidity_spread_bp", "Total less default intensity, in basis points.");
        _nonDefault = PerIssuer(
            "creditstream_non_default_bp",
            "The bond spread less the adjusted CDS premium, in basis points."
        );
        _bondSpread = PerIssuer(
            "creditstream_benchmark_spread_bp",
            "The five-year bond spread over the benchmark curve, in basis points."
        );
        _cds = PerIssuer(
            "creditstream_adjusted_cds_bp",
            "The five-year CDS premium after the counterparty adjustment, in basis points."
        );
        _latency = Seconds(
            "creditstream_tick_to_publish_seconds",
            "From a quote's Kafka timestamp to the commit of its results, sampled.",
            .005,
            .01,
            .025,
            .05,
            .075,
            .1,
            .125,
            .15,
            .25,
            .5,
            1,
            5,
            30,
            300
        );
        _restoreSeconds = Seconds(
            "creditstream_restore_seconds",
            "The time to restore one partition.",
            .05,
            .1,
            .25,
            .5,
            1,
            2.5,
            5,
            10,
            30,
            120
        );
        _commitSeconds = Seconds(
            "creditstream_commit_seconds",
            "The time to write state and commit.",
            .002,
            .005,
            .01,
            .025,
            .05,
            .1,
            .25,
            1,
            5
        );
        var ready = make.CreateGauge("creditstream_ready", "1 while /readyz says ready.");

        // Series that start at zero let rate() and increase() see their first event.
        Array.ForEach(["committed", "aborted"], result => _transactions.WithLabels(result));
        Array.ForEach(Topic.Inputs, topic => _offsetsLost.WithLabels(topic.Name));
        Array.ForEach(Enum.GetValues<AlertState>(), state =>
            Array.ForEach(Enum.GetValues<Severity>(), severity => _alerts.WithLabels(state.Word(), severity.Word()))
        );
        EachEvent((kind, outcome) => _events.WithLabels(kind.Word(), outcome.Word()));
        registry.AddBeforeCollectCallback(() =>
        {
            var gaps = _statuses.Values;
            var measured = gaps.Count(gap => gap == Gaps.None);
            _issuers.WithLabels("measured").Set(measured);
            _issuers.WithLabels("unmeasured").Set(gaps.Count - measured);
            _staleIssuers.Set(gaps.Count(gap => (gap & (Gaps.StaleBonds | Gaps.StaleCds)) != 0));
            _issuersOmitted.Set(Math.Max(0, measured - _labelled.Count));
            ready.Set(health.WhyNotReady is null ? 1 : 0);
        });
    }

    /// <summary>Events in committed transactions since the start.</summary>
    public EventCounts Totals { get; } = new();

    public void NoteInput(long timestampMs)
    {
        if (timestampMs > 0 && ++_skipped >= _stride)
        {
            _skipped = 0;
            _inputTimesMs.Add(timestampMs);
            if (_inputTimesMs.Count == 2 * LatencySamples)
            {
                var index = 0;
                _inputTimesMs.RemoveAll(_ => index++ % 2 == 0);
                _stride *= 2;
            }
        }
    }

    public void Note(LiquidityAlert alert) => _uncommittedAlerts.Add(alert);

    public void Note(CalibrationOutcome outcome) => _calibrations.WithLabels(outcome.Word()).Inc();

    public void Committed(IEnumerable<Lane> lanes, TimeSpan took, DateTimeOffset now)
    {
        foreach (var pipeline in lanes.Select(lane => lane.Pipeline))
        {
            pipeline.Counts.MoveTo(_counts);
            _solverFailures.Inc(pipeline.Engine.SolverFailures);
            pipeline.Engine.SolverFailures = 0;
        }

        EachEvent(
            (kind, outcome) =>
            {
                if (_counts[kind, outcome] > 0)
                {
                    _events.WithLabels(kind.Word(), outcome.Word()).Inc(_counts[kind, outcome]);
                }
            }
        );
        _counts.MoveTo(Totals);
        _uncommittedAlerts.ForEach(alert => _alerts.WithLabels(alert.State.Word(), alert.Severity.Word()).Inc());
        _inputTimesMs.ForEach(time =>
            _latency.Observe(Math.Max(0, now.ToUnixTimeMilliseconds() - time) / 1e3, _stride)
        );
        _lastEvent.IncTo(_inputTimesMs.Count > 0 ? _inputTimesMs.Max() / 1e3 : 0);
        _commitSeconds.Observe(took.TotalSeconds);
        EndTransaction("committed");
    }

    public void Aborted() => EndTransaction("aborted");

    public void Restored(TimeSpan took) => _restoreSeconds.Observe(took.TotalSeconds);

    public void OffsetsLost(Topic topic, long count) => _offsetsLost.WithLabels(topic.Name).Inc(count);

    public void Waiting(int partition, StallCause obstacle, TimeSpan waited) =>
        _waitSeconds.WithLabels(Label(partition), obstacle.Label).Set(waited.TotalSeconds);

    public void StoppedWaiting(int partition, StallCause obstacle) =>
        _waitSeconds.RemoveLabelled(Label(partition), obstacle.Label);

    public void NoteLanes(IReadOnlyCollection<Lane> running, int restoring)
    {
        _partitions.WithLabels("running").Set(running.Count);
        _partitions.WithLabels("restoring").Set(restoring);
        foreach (var lane in running)
        {
            foreach (var queues in lane.Queues.GroupBy(queue => queue.Source.TopicPartition.Topic))
            {
                _lag.WithLabels(queues.Key.Name, Label(lane.Partition)).Set(queues.Sum(queue => queue.Lag));
            }
        }
    }

    public void Note(int lane, IssuerReport report)
    {
        _statuses[(lane, report.Issuer, report.Currency)] = report.Gaps;
        if (report is not { Gaps: Gaps.None, Spread: { } spread })
        {
            Unlabel(report.Issuer, report.Currency);
        }
        else if (
            _labelled.Contains((report.Issuer, report.Currency))
            || (_labelled.Count < _maxIssuers && _labelled.Add((report.Issuer, report.Currency)))
        )
        {
            _liquidity.WithLabels(report.Issuer, report.Currency).Set(spread.LiquiditySpreadBp);
            _nonDefault.WithLabels(report.Issuer, report.Currency).Set(spread.NonDefaultBp);
            _bondSpread.WithLabels(report.Issuer, report.Currency).Set(spread.BenchmarkSpreadBp);
            _cds.WithLabels(report.Issuer, report.Currency).Set(spread.AdjustedCdsBp);
        }
    }

    public void Forget(int lane, string issuer, string currency)
    {
        _statuses.TryRemove((lane, issuer, currency), out _);
        Unlabel(issuer, currency);
    }

    /// <summary>Drops the series of a partition that another worker will now report.</summary>
    public void Forget(int lane)
    {
        Array.ForEach(Topic.Inputs, topic => _lag.RemoveLabelled(topic.Name, Label(lane)));
        foreach (var key in _statuses.Keys.Where(key => key.Lane == lane))
        {
            Forget(lane, key.Issuer, key.Currency);
        }
    }

    private static string Label(int partition) => partition.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static void EachEvent(Action<EventKind, Outcome> action)
    {
        foreach (var kind in Enum.GetValues<EventKind>())
        {
            Array.ForEach(Enum.GetValues<Outcome>(), outcome => action(kind, outcome));
        }
    }

    private void EndTransaction(string result)
    {
        _transactions.WithLabels(result).Inc();
        _inputTimesMs.Clear();
        _uncommittedAlerts.Clear();
        (_stride, _skipped) = (1, 0);
    }

    private void Unlabel(string issuer, string currency)
    {
        if (_labelled.Remove((issuer, currency)))
        {
            Array.ForEach([_liquidity, _nonDefault, _bondSpread, _cds], gauge =>
                gauge.RemoveLabelled(issuer, currency)
            );
        }
    }
}
