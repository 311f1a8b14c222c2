namespace CreditStream.Engine;

/// <summary>What became of an event.</summary>
internal enum Outcome
{
    Applied,

    /// <summary>It replaced one with the same time, or a bond's earlier terms.</summary>
    Corrected,

    /// <summary>It repeats what is already known.</summary>
    Duplicate,

    /// <summary>It is older than the one already held, and changed nothing.</summary>
    Late,

    Held,

    /// <summary>The quote is kept until a curve arrives for it.</summary>
    AwaitingCurve,

    /// <summary>The bond's coupon is not fixed, so it has no yield.</summary>
    Unpriced,

    /// <summary>The quote was sent on to its issuer's partition.</summary>
    Forwarded,

    Rejected,
}

/// <summary>Events counted by kind and outcome.</summary>
internal sealed class EventCounts
{
    private const int Outcomes = (int)Outcome.Rejected + 1;

    private readonly long[] _counts = new long[Enum.GetValues<EventKind>().Length * Outcomes];

    public long Total => _counts.Sum();

    public ref long this[EventKind kind, Outcome outcome] => ref _counts[((int)kind * Outcomes) + (int)outcome];

    public long Of(Outcome outcome) => Enum.GetValues<EventKind>().Sum(kind => this[kind, outcome]);

    public long Of(EventKind kind) => Enum.GetValues<Outcome>().Sum(outcome => this[kind, outcome]);

    public void MoveTo(EventCounts total)
    {
        for (var i = 0; i < _counts.Length; i++)
        {
            total._counts[i] += _counts[i];
        }

        Array.Clear(_counts);
    }
}
