using Avro.IO;

namespace CreditStream.Formats.Encodings;

/// <summary>Reads the primitive values of one Avro message, and checks every length, count and index in it.</summary>
/// <remarks>One that the message cannot bear out throws <see cref="InvalidDataException"/>.</remarks>
internal sealed class BoundedAvroDecoder : IDisposable
{
    private readonly MemoryStream _message = new();
    private readonly BinaryDecoder _decoder;

    /// <summary>Items may take no bytes at all, so their total is capped by the message's length.</summary>
    private long _itemsLeft;

    public BoundedAvroDecoder() => _decoder = new BinaryDecoder(_message);

    public long BytesLeft => _message.Length - _message.Position;

    public void Start(ReadOnlySpan<byte> message)
    {
        _message.SetLength(0);
        _message.Write(message);
        _message.Position = 0;
        _itemsLeft = message.Length;
    }

    public bool ReadBoolean() => _decoder.ReadBoolean();

    /// <summary>Avro writes an int as it does a long.</summary>
    public long ReadLong() => _decoder.ReadLong();

    public float ReadFloat() => _decoder.ReadFloat();

    public double ReadDouble() => _decoder.ReadDouble();

    /// <summary>Reads bytes or a string, after their length. They are valid until the next message.</summary>
    public ReadOnlySpan<byte> ReadBytes() => ReadFixed(ReadLong());

    public ReadOnlySpan<byte> ReadFixed(long length)
    {
        if (length < 0 || length > BytesLeft)
        {
            throw new InvalidDataException($"a field claims {length} bytes where {BytesLeft} are left");
        }

        var start = _message.Position;
        _message.Position = start + length;
        return _message.GetBuffer().AsSpan((int)start, (int)length);
    }

    /// <summary>Reads which branch of a union, or which symbol of an enum, was written.</summary>
    public int ReadIndex(int choices)
    {
        var index = ReadLong();
        if (index < 0 || index >= choices)
        {
            throw new InvalidDataException($"a union or enum picks branch {index} of {choices}");
        }

        return (int)index;
    }

    /// <summary>An array or a map is written as blocks of items, each after its count, up to a count of zero.</summary>
    /// <returns>False at that end.</returns>
    public bool TryStartBlock(out long count)
    {
        count = _decoder.ReadArrayNext();
        CountItems(count);
        return count != 0;
    }

    public void CountItems(long count)
    {
        if (count < 0 || count > _itemsLeft)
        {
            throw new InvalidDataException($"a list claims {count} items, more than the message can hold");
        }

        _itemsLeft -= count;
    }

    public void Dispose() => _message.Dispose();
}
