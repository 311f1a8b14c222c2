using System.Diagnostics.CodeAnalysis;

namespace CreditStream.Engine;

/// <summary>One element of a pipeline's input: an event and where it came from, or why none could be read.</summary>
public readonly struct Input
{
    private readonly MarketEvent _event;

    /// <summary>An event. The origin is repeated in its rejection, should there be one.</summary>
    public Input(in MarketEvent marketEvent, Origin origin = default)
    {
        _event = marketEvent;
        Kind = marketEvent.Kind;
        Origin = origin;
    }

    private Input(EventKind kind, Problem problem, Origin origin)
    {
        Kind = kind;
        Problem = problem;
        Origin = origin;
    }

    /// <summary>The event. It has no meaning when there is a <see cref="Problem"/>.</summary>
    public MarketEvent Event => _event;

    /// <summary>The kind of event that this is, or was meant to be.</summary>
    public EventKind Kind { get; }

    /// <summary>Where it came from.</summary>
    public Origin Origin { get; }

    /// <summary>Why no event could be read, or null.</summary>
    public Problem? Problem { get; }

    /// <summary>
    /// Whether the pipeline applies the event without counting it or reporting its rejection. That suits a copy of an
    /// event that another pipeline answers for.
    /// </summary>
    public bool IsUnreported { get; init; }

    /// <summary>The event's time. What cannot be read has none, and so never waits in a merge.</summary>
    public DateTime Time => _event.Time;

    /// <summary>The event without a copy, for the tick path.</summary>
    [UnscopedRef]
    internal ref readonly MarketEvent EventInPlace => ref _event;

    /// <summary>Stands for something that could not be read, so that it is counted and rejected in its turn.</summary>
    public static Input Rejected(EventKind kind, Problem problem, Origin origin)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new Input(kind, problem, origin);
    }
}
