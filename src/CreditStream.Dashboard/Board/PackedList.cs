using System.Buffers.Binary;

namespace CreditStream.Dashboard.Board;

/// <summary>A short list of values that are often replaced and seldom read, kept as bytes in one buffer.</summary>
/// <remarks>
/// As objects they would take three times the room. Each would also live just long enough to reach the oldest
/// generation of the heap, and fill that with garbage.
/// </remarks>
internal sealed class PackedList<T>(RowPacking<T> packing)
{
    /// <summary>A buffer that must grow is given this fraction more, so that small changes of size fit.</summary>
    private const int SpareDivisor = 8;

    /// <summary>Each value's bytes, after their length.</summary>
    private byte[] _buffer = [];

    private int _usedBytes;

    /// <summary>Keeps the buffer for the values that follow.</summary>
    public void Clear() => _usedBytes = 0;

    public void Add(T value)
    {
        var bytes = packing.Pack(value);
        var start = _usedBytes + sizeof(int);
        var end = start + bytes.Length;
        if (end > _buffer.Length)
        {
            Array.Resize(ref _buffer, end + (end / SpareDivisor));
        }

        BinaryPrimitives.WriteInt32LittleEndian(_buffer.AsSpan(_usedBytes), bytes.Length);
        bytes.CopyTo(_buffer.AsSpan(start));
        _usedBytes = end;
    }

    public List<T> Unpack()
    {
        List<T> values = [];
        var rest = _buffer.AsSpan(0, _usedBytes);
        while (!rest.IsEmpty)
        {
            var end = sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(rest);
            values.Add(packing.Unpack(rest[sizeof(int)..end]));
            rest = rest[end..];
        }

        return values;
    }
}
