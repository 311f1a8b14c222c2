namespace CreditStream.Engine;

/// <summary>One element of a pipeline's input: an event and where it came from, or the reason why none could be read.</summary>
public readonly struct Input
{
    internal readonly MarketEvent Event;

    /// <summary>An event. The origin is repeated in its rejection, should there be one.</summary>
    public Input(in MarketEvent marketEvent, Origin origin = default) =>
        (Event, Kind, Origin) = (marketEvent, marketEvent.Kind, origin);

    internal Input(EventKind kind, Problem problem, Origin origin) => (Kind, Problem, Origin) = (kind, problem, origin);

    internal EventKind Kind { get; }

    internal Origin Origin { get; }

    internal Problem? Problem { get; }

    /// <summary>What cannot be read has no time, and so never waits in a merge.</summary>
    internal DateTime Time => Event.Time;
}
