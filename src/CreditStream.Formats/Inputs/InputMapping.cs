using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Inputs;

/// <summary>All that files and topics need to know about one kind of input.</summary>
/// <remarks>A new kind of input gets a class derived from this one, and a line in <see cref="Create"/>.</remarks>
internal abstract class InputMapping(Layout layout)
{
    private static readonly InputMapping[] ByKind = Array.ConvertAll(Enum.GetValues<EventKind>(), Create);

    /// <summary>The input's fields. Its topic and its file are named after the layout.</summary>
    public Layout Layout { get; } = layout;

    public static InputMapping For(EventKind kind) => ByKind[(int)kind];

    /// <summary>Reads an event from a row's first field on.</summary>
    /// <param name="row">A row that has all of its required fields.</param>
    /// <param name="problem">Given the first fault found, in which case the event must not be used.</param>
    public abstract MarketEvent Read(Row row, ref Problem? problem);

    /// <summary>Puts an event into a row, from its first field on.</summary>
    public abstract Row Fill(Row row, in MarketEvent e);

    /// <summary>The key of the event's Kafka record, which decides its partition and what compaction keeps.</summary>
    public abstract string KeyOf(in MarketEvent e);

    /// <summary>The event with any alias replaced by its issuer's own id.</summary>
    public abstract MarketEvent ResolveIssuer(in MarketEvent e, IssuerNames names);

    private static InputMapping Create(EventKind kind) =>
        kind switch
        {
            EventKind.Bond => new BondMapping(),
            EventKind.Parameters => new ParametersMapping(),
            EventKind.Curve => new CurveMapping(),
            EventKind.BondQuote => new BondQuoteMapping(),
            EventKind.CdsQuote => new CdsQuoteMapping(),
            _ => throw new NotSupportedException($"Inputs of kind {kind} have no mapping."),
        };
}
