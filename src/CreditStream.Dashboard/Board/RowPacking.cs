using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;

namespace CreditStream.Dashboard.Board;

/// <summary>Turns values into the bytes of their Avro records, and back. The board's lock guards it.</summary>
/// <param name="layout">The values' record.</param>
/// <param name="fill">Puts a value into a row.</param>
/// <param name="read">Takes a value out of a row.</param>
internal sealed class RowPacking<T>(Layout layout, Func<Row, T, Row> fill, Func<Row, T> read)
{
    private readonly AvroRowWriter _writer = new();
    private readonly Row _row = new(layout);

    /// <summary>The bytes are valid until the next value is packed.</summary>
    public ReadOnlySpan<byte> Pack(T value) => _writer.EncodeBody(fill(_row, value));

    public T Unpack(ReadOnlySpan<byte> bytes)
    {
        using var reader = new AvroRowReader();
        return reader.Decode(bytes, layout.Schema, _row) is { } problem
            ? throw new InvalidOperationException($"A record on the board cannot be read back: {problem.Detail}.")
            : read(_row);
    }
}
