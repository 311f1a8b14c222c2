using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace CreditStream.Formats;

/// <summary>Writes rows in Avro's binary encoding. One instance serves one thread.</summary>
/// <remarks>Apache.Avro's encoder hands a stream one byte at a time, which cost a worker more than the engine did. The tests hold these bytes to that library's.</remarks>
internal sealed class AvroRowWriter
{
    private const int MaxLongBytes = 10;

    private byte[] _buffer = new byte[1024];
    private int _length;

    /// <summary>The header, which names the schema, followed by the row.</summary>
    public byte[] Encode(ReadOnlySpan<byte> header, Row row)
    {
        _length = 0;
        header.CopyTo(Take(header.Length));
        Write(row);
        return _buffer.AsSpan(0, _length).ToArray();
    }

    private void Write(Row row)
    {
        foreach (var field in row.Layout.Fields)
        {
            // A nullable field starts with its union's branch, 0 or 1 in zigzag form. Any other overwrites that byte.
            ref readonly var cell = ref row.Cells[field.Index];
            var room = Room(1 + sizeof(double));
            var branch = field.IsNullable ? 1 : 0;
            room[0] = (byte)(cell.HasValue ? 2 : 0);
            if (cell.HasValue && field.Type == FieldType.Number)
            {
                BinaryPrimitives.WriteDoubleLittleEndian(room[branch..], cell.Number);
                _length += branch + sizeof(double);
                continue;
            }

            _length += branch;
            if (cell.HasValue)
            {
                Write(row, field, cell);
            }
            else if (!field.IsNullable)
            {
                throw new InvalidOperationException($"{row.Layout.Schema.Name}.{field.Name} has no value.");
            }
        }
    }

    private void Write(Row row, Field field, in Cell cell)
    {
        switch (field.Type)
        {
            case FieldType.Text:
                Write((string)cell.Reference!);
                break;
            case FieldType.Flag:
                Take(1)[0] = (byte)(cell.Integer != 0 ? 1 : 0);
                break;
            case FieldType.Bytes:
                var bytes = (byte[])cell.Reference!;
                Write(bytes.Length);
                bytes.CopyTo(Take(bytes.Length));
                break;
            case FieldType.Words:
                var words = (string[])cell.Reference!;
                StartList(words.Length);
                foreach (var word in words)
                {
                    Write(word);
                }

                Write(0);
                break;
            case FieldType.Rows:
                StartList(cell.Integer);
                foreach (var item in row.Items(field))
                {
                    Write(item);
                }

                Write(0);
                break;
            default:
                Write(cell.Integer);
                break;
        }
    }

    /// <summary>A list is blocks of items, each after its count, up to a count of zero.</summary>
    private void StartList(long count)
    {
        if (count > 0)
        {
            Write(count);
        }
    }

    private void Write(string text)
    {
        // Short ASCII text, which nearly all is, has a length of one byte that is known beforehand.
        if (
            text.Length < 64
            && Room(1 + text.Length) is var room
            && Ascii.FromUtf16(text, room[1..], out _) == OperationStatus.Done
        )
        {
            (room[0], _length) = ((byte)(2 * text.Length), _length + 1 + text.Length);
            return;
        }

        var length = Encoding.UTF8.GetByteCount(text);
        Write(length);
        Encoding.UTF8.GetBytes(text, Take(length));
    }

    private void Write(long value)
    {
        var span = Room(MaxLongBytes);
        var (rest, used) = ((ulong)((value << 1) ^ (value >> 63)), 0);
        for (; rest > 0x7F; rest >>= 7)
        {
            span[used++] = (byte)(rest | 0x80);
        }

        span[used] = (byte)rest;
        _length += used + 1;
    }

    private Span<byte> Take(int bytes)
    {
        var room = Room(bytes);
        _length += bytes;
        return room;
    }

    private Span<byte> Room(int bytes)
    {
        if (_length + bytes > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (_length + bytes));
        }

        return _buffer.AsSpan(_length, bytes);
    }
}
