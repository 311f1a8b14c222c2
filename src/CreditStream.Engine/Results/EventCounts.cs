namespace CreditStream.Engine;

/// <summary>A pipeline's events, counted by kind and outcome.</summary>
public sealed class EventCounts
{
    private const int Outcomes = (int)Outcome.Rejected + 1;

    private readonly long[] _counts = new long[Enum.GetValues<EventKind>().Length * Outcomes];

    internal EventCounts() { }

    /// <summary>The count of all events.</summary>
    public long Total => _counts.Sum();

    /// <summary>The evaluations that had all their inputs but found no intensity.</summary>
    public long SolverFailures { get; internal set; }

    /// <summary>The count of one kind of event with one outcome.</summary>
    public long this[EventKind kind, Outcome outcome] => _counts[IndexOf(kind, outcome)];

    /// <summary>The count of events with one outcome.</summary>
    public long Of(Outcome outcome) => Enum.GetValues<EventKind>().Sum(kind => this[kind, outcome]);

    /// <summary>The count of one kind of event.</summary>
    public long Of(EventKind kind) => Enum.GetValues<Outcome>().Sum(outcome => this[kind, outcome]);

    /// <summary>Starts every count again from zero.</summary>
    public void Clear()
    {
        Array.Clear(_counts);
        SolverFailures = 0;
    }

    internal void Add(EventKind kind, Outcome outcome) => _counts[IndexOf(kind, outcome)]++;

    private static int IndexOf(EventKind kind, Outcome outcome) => ((int)kind * Outcomes) + (int)outcome;
}
