using CreditStream.Formats.Mappings;
using Prometheus;

namespace CreditStream.Application.Monitoring;

/// <summary>A worker's events and alerts. They count only once their transaction has committed.</summary>
internal sealed class EventMetrics
{
    /// <summary>The outcome of a quote that was sent on to its issuer's partition, which no engine sees.</summary>
    private const string Forwarded = "forwarded";

    private static readonly EventKind[] Kinds = Enum.GetValues<EventKind>();
    private static readonly Outcome[] Outcomes = Enum.GetValues<Outcome>();

    private readonly Counter _events;
    private readonly Counter _solverFailures;
    private readonly Counter _alerts;
    private readonly Dictionary<EventKind, long> _uncommittedForwards = [];
    private readonly List<LiquidityAlert> _uncommittedAlerts = [];

    public EventMetrics(MetricFactory factory)
    {
        _events = factory.CreateCounter(
            "creditstream_events_total",
            "Input events in committed transactions.",
            "kind",
            "outcome"
        );
        _solverFailures = factory.CreateCounter(
            "creditstream_solver_failures_total",
            "Evaluations for which no intensity was found."
        );
        _alerts = factory.CreateCounter(
            "creditstream_alerts_total",
            "Alert records in committed transactions.",
            "state",
            "severity"
        );
        StartSeriesAtZero();
    }

    /// <summary>The events committed since the start.</summary>
    public long Total { get; private set; }

    public long Rejected { get; private set; }

    public void NoteForwarded(EventKind kind) =>
        _uncommittedForwards[kind] = _uncommittedForwards.GetValueOrDefault(kind) + 1;

    public void Note(LiquidityAlert alert) => _uncommittedAlerts.Add(alert);

    /// <summary>Moves the engines' counts into the metrics.</summary>
    public void Committed(IEnumerable<EventCounts> engines)
    {
        foreach (var counts in engines)
        {
            Add(counts);
            counts.Clear();
        }

        foreach (var (kind, count) in _uncommittedForwards)
        {
            Add(kind, Forwarded, count);
        }

        _uncommittedAlerts.ForEach(alert => _alerts.WithLabels(alert.State.Word(), alert.Severity.Word()).Inc());
    }

    public void EndTransaction()
    {
        _uncommittedForwards.Clear();
        _uncommittedAlerts.Clear();
    }

    private void Add(EventCounts counts)
    {
        foreach (var kind in Kinds)
        {
            foreach (var outcome in Outcomes)
            {
                Add(kind, outcome.Word(), counts[kind, outcome]);
            }
        }

        Rejected += counts.Of(Outcome.Rejected);
        _solverFailures.Inc(counts.SolverFailures);
    }

    private void Add(EventKind kind, string outcome, long count)
    {
        if (count > 0)
        {
            _events.WithLabels(kind.Word(), outcome).Inc(count);
            Total += count;
        }
    }

    /// <summary>This lets <c>rate()</c> and <c>increase()</c> see a series' first event.</summary>
    private void StartSeriesAtZero()
    {
        foreach (var kind in Kinds)
        {
            foreach (var outcome in Outcomes.Select(outcome => outcome.Word()).Append(Forwarded))
            {
                _events.WithLabels(kind.Word(), outcome);
            }
        }

        foreach (var state in Enum.GetValues<AlertState>())
        {
            foreach (var severity in Enum.GetValues<Severity>())
            {
                _alerts.WithLabels(state.Word(), severity.Word());
            }
        }
    }
}
