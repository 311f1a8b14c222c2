using CreditStream.Formats.Inputs;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>A kind of input file whose rows become the engine's events.</summary>
/// <param name="eventKind">What its rows become.</param>
/// <param name="layout">The event's own layout, with any fields that only files have.</param>
/// <param name="beforeMapping">The last change to a row, once it has been joined with any others.</param>
internal sealed class EventFileKind(EventKind eventKind, Layout layout, Action<Row>? beforeMapping = null)
    : FileKind<MarketEvent>(layout.Name, layout, MappingOf(eventKind, beforeMapping))
{
    public EventKind EventKind { get; } = eventKind;

    /// <summary>Whether a folder may lack the file without the user being told.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether its rows quote instruments. Such rows measure a replay's progress and set its end.</summary>
    public bool HoldsInstrumentQuotes { get; init; }

    /// <summary>Makes the engine's inputs from the rows, both in order of time. By default a row is an input.</summary>
    public Func<IEnumerable<Input>, IEnumerable<Input>> Assemble { get; init; } = rows => rows;

    private static RowMapping MappingOf(EventKind kind, Action<Row>? beforeMapping) =>
        (Row row, out MarketEvent marketEvent) =>
        {
            beforeMapping?.Invoke(row);
            return InputRows.Read(kind, row, out marketEvent);
        };
}
