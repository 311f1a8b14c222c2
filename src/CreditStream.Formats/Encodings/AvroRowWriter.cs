using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Encodings;

/// <summary>Writes rows in Avro's binary encoding. One instance serves one thread.</summary>
/// <remarks>
/// Apache.Avro's encoder hands a stream one byte at a time, which would cost a worker more than the engine does.
/// The tests check that this class writes the same bytes as that library.
/// </remarks>
internal sealed class AvroRowWriter
{
    private const int FirstBufferBytes = 1024;

    // A long is written seven bits to a byte, lowest first. The top bit of a byte says that another follows.
    private const int BitsPerByte = 7;
    private const uint MoreFollows = 0x80;
    private const int MaxLongBytes = 10;

    /// <summary>A length below this takes one byte.</summary>
    private const int ShortTextLength = 64;

    // A nullable field starts with its union's branch, 0 or 1, in zigzag form.
    private const byte NullBranch = 0;
    private const byte ValueBranch = 2;

    private byte[] _buffer = new byte[FirstBufferBytes];
    private int _length;

    /// <summary>The header, which names the schema, followed by the row.</summary>
    public byte[] Encode(ReadOnlySpan<byte> header, Row row)
    {
        _length = 0;
        header.CopyTo(Take(header.Length));
        WriteRecord(row);
        return _buffer.AsSpan(0, _length).ToArray();
    }

    /// <summary>The row alone. The bytes are valid until this writer is used again.</summary>
    public ReadOnlySpan<byte> EncodeBody(Row row)
    {
        _length = 0;
        WriteRecord(row);
        return _buffer.AsSpan(0, _length);
    }

    /// <summary>Maps 0, -1, 1, -2 and so on to 0, 1, 2, 3, so that a small number of either sign is short.</summary>
    private static ulong Zigzag(long value) => (ulong)((value << 1) ^ (value >> 63));

    private void WriteRecord(Row row)
    {
        foreach (var field in row.Layout.Fields)
        {
            ref readonly var cell = ref row.Cells[field.Index];
            if (cell.HasValue && field.Type == FieldType.Number)
            {
                WriteNumberField(field, cell.Number);
            }
            else if (cell.HasValue)
            {
                WriteValueBranch(field);
                WriteValue(row, field, cell);
            }
            else if (field.IsNullable)
            {
                WriteByte(NullBranch);
            }
            else
            {
                throw new InvalidOperationException($"{row.Layout.Schema.Name}.{field.Name} has no value.");
            }
        }
    }

    /// <summary>Most fields are numbers, so they are written in the loop itself, with one check for room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteNumberField(Field field, double number)
    {
        // In a field that is not nullable, the number overwrites the branch.
        var room = Room(1 + sizeof(double));
        var branchBytes = field.IsNullable ? 1 : 0;
        room[0] = ValueBranch;
        BinaryPrimitives.WriteDoubleLittleEndian(room[branchBytes..], number);
        _length += branchBytes + sizeof(double);
    }

    private void WriteValueBranch(Field field)
    {
        if (field.IsNullable)
        {
            WriteByte(ValueBranch);
        }
    }

    private void WriteValue(Row row, Field field, in Cell cell)
    {
        switch (field.Type)
        {
            case FieldType.Text:
                WriteText((string)cell.Reference!);
                break;
            case FieldType.Flag:
                WriteByte(cell.Flag ? (byte)1 : (byte)0);
                break;
            case FieldType.Bytes:
                WriteBytes((byte[])cell.Reference!);
                break;
            case FieldType.Words:
                WriteWords((string[])cell.Reference!);
                break;
            case FieldType.Rows:
                WriteRows(row.Items(field));
                break;
            default:
                WriteLong(cell.Integer);
                break;
        }
    }

    private void WriteWords(string[] words)
    {
        StartList(words.Length);
        foreach (var word in words)
        {
            WriteText(word);
        }

        EndList();
    }

    private void WriteRows(ReadOnlySpan<Row> items)
    {
        StartList(items.Length);
        foreach (var item in items)
        {
            WriteRecord(item);
        }

        EndList();
    }

    /// <summary>A list is written as blocks of items, each after its count, up to a count of zero.</summary>
    private void StartList(int count)
    {
        if (count > 0)
        {
            WriteLong(count);
        }
    }

    private void EndList() => WriteLong(0);

    private void WriteBytes(byte[] bytes)
    {
        WriteLong(bytes.Length);
        bytes.CopyTo(Take(bytes.Length));
    }

    private void WriteText(string text)
    {
        if (text.Length < ShortTextLength && TryWriteShortAscii(text))
        {
            return;
        }

        var length = Encoding.UTF8.GetByteCount(text);
        WriteLong(length);
        Encoding.UTF8.GetBytes(text, Take(length));
    }

    /// <summary>Nearly all text is short and ASCII, and then its bytes need not be counted first.</summary>
    private bool TryWriteShortAscii(string text)
    {
        var room = Room(1 + text.Length);
        if (Ascii.FromUtf16(text, room[1..], out _) != OperationStatus.Done)
        {
            return false;
        }

        room[0] = (byte)Zigzag(text.Length);
        _length += room.Length;
        return true;
    }

    private void WriteLong(long value)
    {
        var room = Room(MaxLongBytes);
        var rest = Zigzag(value);
        var used = 0;
        while (rest >= MoreFollows)
        {
            room[used] = (byte)(rest | MoreFollows);
            used++;
            rest >>= BitsPerByte;
        }

        room[used] = (byte)rest;
        _length += used + 1;
    }

    private void WriteByte(byte value) => Take(1)[0] = value;

    /// <summary>The next bytes of the buffer, which now count as written.</summary>
    private Span<byte> Take(int bytes)
    {
        var room = Room(bytes);
        _length += bytes;
        return room;
    }

    /// <summary>The next bytes of the buffer, which do not yet count as written.</summary>
    private Span<byte> Room(int bytes)
    {
        if (_length + bytes > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (_length + bytes));
        }

        return _buffer.AsSpan(_length, bytes);
    }
}
