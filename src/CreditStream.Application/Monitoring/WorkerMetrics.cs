using System.Globalization;
using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.Topics;
using Prometheus;

namespace CreditStream.Application.Monitoring;

/// <summary>A worker's Prometheus metrics.</summary>
/// <remarks>Label values come from fixed sets, from partition numbers, or from a capped count of issuers.</remarks>
internal sealed class WorkerMetrics
{
    private readonly LatencyMetrics _latency;
    private readonly Counter.Child _commits;
    private readonly Counter.Child _aborts;
    private readonly Counter _offsetsLost;
    private readonly Counter _calibrations;
    private readonly Gauge _lag;
    private readonly Gauge _waitSeconds;
    private readonly Gauge _partitions;
    private readonly Histogram _restoreSeconds;
    private readonly Histogram _commitSeconds;

    public WorkerMetrics(CollectorRegistry registry, WorkerHealth health, int maxIssuers)
    {
        var factory = Metrics.WithCustomRegistry(registry);
        _latency = new LatencyMetrics(factory);
        Events = new EventMetrics(factory);
        Issuers = new IssuerMetrics(registry, maxIssuers);

        var transactions = factory.CreateCounter(
            "creditstream_transactions_total",
            "Transactions by result.",
            "result"
        );
        _commits = transactions.WithLabels("committed");
        _aborts = transactions.WithLabels("aborted");
        _offsetsLost = factory.CreateCounter(
            "creditstream_offsets_lost_total",
            "Input offsets that the broker deleted before they were read.",
            "topic"
        );
        _calibrations = factory.CreateCounter("creditstream_calibrations_total", "Calibrations by outcome.", "outcome");
        _lag = factory.CreateGauge(
            "creditstream_lag_records",
            "Input offsets that a partition has yet to process.",
            "topic",
            "partition"
        );
        _waitSeconds = factory.CreateGauge(
            "creditstream_partition_wait_seconds",
            "How long a partition has stood still, while it does.",
            "partition",
            "waiting_for"
        );
        _partitions = factory.CreateGauge("creditstream_partitions", "Partitions that this worker owns.", "state");
        _restoreSeconds = factory.CreateHistogram(
            "creditstream_restore_seconds",
            "The time to restore one partition.",
            new HistogramConfiguration { Buckets = [.05, .1, .25, .5, 1, 2.5, 5, 10, 30, 120] }
        );
        _commitSeconds = factory.CreateHistogram(
            "creditstream_commit_seconds",
            "The time to write state and commit.",
            new HistogramConfiguration { Buckets = [.002, .005, .01, .025, .05, .1, .25, 1, 5] }
        );

        var ready = factory.CreateGauge("creditstream_ready", "1 while /readyz says ready.");
        registry.AddBeforeCollectCallback(() => ready.Set(health.WhyNotReady is null ? 1 : 0));

        // A series that starts at zero lets increase() see its first event.
        Array.ForEach(Topic.Inputs, topic => _offsetsLost.WithLabels(topic.Name));
        Inputs = new InputMetrics(_latency.NoteQuote, Events.NoteForwarded, NoteOffsetsLost);
    }

    public EventMetrics Events { get; }

    public IssuerMetrics Issuers { get; }

    public InputMetrics Inputs { get; }

    public void Note(LiquidityAlert alert) => Events.Note(alert);

    public void Note(CalibrationOutcome outcome) => _calibrations.WithLabels(outcome.Word()).Inc();

    public void Committed(IEnumerable<EventCounts> counts, TimeSpan took, DateTimeOffset now)
    {
        Events.Committed(counts);
        _latency.Committed(now);
        _commitSeconds.Observe(took.TotalSeconds);
        _commits.Inc();
        EndTransaction();
    }

    public void Aborted()
    {
        _aborts.Inc();
        EndTransaction();
    }

    public void Restored(TimeSpan took) => _restoreSeconds.Observe(took.TotalSeconds);

    public void Waiting(int partition, StallCause cause, TimeSpan waited) =>
        _waitSeconds.WithLabels(Label(partition), cause.Label).Set(waited.TotalSeconds);

    public void StoppedWaiting(int partition, StallCause cause) =>
        _waitSeconds.RemoveLabelled(Label(partition), cause.Label);

    public void NotePartitions(int running, int restoring)
    {
        _partitions.WithLabels("running").Set(running);
        _partitions.WithLabels("restoring").Set(restoring);
    }

    public void NoteLag(Topic topic, int partition, long records) =>
        _lag.WithLabels(topic.Name, Label(partition)).Set(records);

    /// <summary>Drops the series of a partition that another worker will now report.</summary>
    public void Forget(int partition)
    {
        Array.ForEach(Topic.Inputs, topic => _lag.RemoveLabelled(topic.Name, Label(partition)));
        Issuers.Forget(partition);
    }

    private static string Label(int partition) => partition.ToString(CultureInfo.InvariantCulture);

    private void NoteOffsetsLost(Topic topic, long count) => _offsetsLost.WithLabels(topic.Name).Inc(count);

    private void EndTransaction()
    {
        Events.EndTransaction();
        _latency.EndTransaction();
    }
}
