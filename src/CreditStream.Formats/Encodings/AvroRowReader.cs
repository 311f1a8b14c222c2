using System.Text;
using Avro;
using Avro.IO;
using AvroType = Avro.Schema.Type;

namespace CreditStream.Formats;

/// <summary>
/// Reads Avro's binary encoding into a row, resolving the writer's schema against the row's layout: fields match
/// by name, unknown ones are skipped, absent ones take their defaults and numbers widen. One instance serves one thread.
/// </summary>
/// <remarks>
/// Apache.Avro's datum readers trust the lengths and counts in the data, so a few bytes of garbage can make them
/// allocate gigabytes or recurse without end. This walks the schema itself and checks each against the bytes that are left.
/// </remarks>
internal sealed class AvroRowReader : IDisposable
{
    private const int MaxDepth = 16;

    private readonly MemoryStream _buffer = new();
    private readonly BinaryDecoder _decoder;
    private readonly string?[] _lastTexts = new string?[16];
    private Problem? _problem;
    private long _itemsLeft;

    public AvroRowReader() => _decoder = new BinaryDecoder(_buffer);

    private long BytesLeft => _buffer.Length - _buffer.Position;

    public Problem? Decode(ReadOnlySpan<byte> body, RecordSchema writer, Row row)
    {
        _buffer.SetLength(0);
        _buffer.Write(body);
        (_buffer.Position, _itemsLeft, _problem) = (0, body.Length, null);
        try
        {
            ReadRecord(writer, row, 0);
            return BytesLeft > 0 ? Unreadable(writer, $"{BytesLeft} bytes follow the record") : _problem;
        }
        catch (Exception e) when (e is AvroException or InvalidDataException or EndOfStreamException)
        {
            return Unreadable(writer, e is InvalidDataException ? e.Message : "the record is cut short or malformed");
        }
    }

    public void Dispose() => _buffer.Dispose();

    private static Problem Unreadable(RecordSchema writer, string why) =>
        new(RejectionReason.Unreadable, $"{why}; expected one Avro record of schema {Problem.Show(writer.Fullname)}");

    private void ReadRecord(RecordSchema writer, Row? row, int depth)
    {
        row?.Reset();
        var isOwn = ReferenceEquals(writer, row?.Layout.Schema);
        for (var i = 0; i < writer.Fields.Count; i++)
        {
            var written = writer.Fields[i];
            var field = isOwn ? row!.Layout.Fields[i] : row?.Layout.Find(written.Name);
            var cell = Read(written.Schema, row, field, depth + 1);
            if (field is not null && cell.HasValue)
            {
                row!.Cells[field.Index] = cell;
            }
        }

        _problem ??= row?.FindMissing();
    }

    /// <summary>Reads one value as the field's type, or skips it when there is no field.</summary>
    private Cell Read(Schema schema, Row? row, Field? field, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new InvalidDataException($"the record nests more than {MaxDepth} deep");
        }

        switch (schema.Tag)
        {
            case AvroType.Null:
                return default;
            case AvroType.Union:
                return Read(((UnionSchema)schema)[Index(((UnionSchema)schema).Count)], row, field, depth + 1);
            case AvroType.Double:
                return As(field, FieldType.Number, schema, Cell.OfNumber(_decoder.ReadDouble()));
            case AvroType.Float:
                return As(field, FieldType.Number, schema, Cell.OfNumber(_decoder.ReadFloat()));
            case AvroType.Boolean:
                return As(field, FieldType.Flag, schema, Cell.OfInteger(_decoder.ReadBoolean() ? 1 : 0));
            case AvroType.Int or AvroType.Long:
                return Whole(field, schema, _decoder.ReadLong());
            case AvroType.Logical:
                return ReadLogical((LogicalSchema)schema, row, field, depth);
            case AvroType.String or AvroType.Bytes or AvroType.Fixed:
                var bytes = Take(schema is FixedSchema sized ? sized.Size : _decoder.ReadLong());
                return field?.Type == FieldType.Bytes
                    ? Cell.OfObject(bytes.ToArray())
                    : As(field, FieldType.Text, schema, Cell.OfObject(TextOf(bytes, field)));
            case AvroType.Enumeration:
                return As(
                    field,
                    FieldType.Text,
                    schema,
                    Cell.OfObject(((EnumSchema)schema)[Index(((EnumSchema)schema).Count)])
                );
            case AvroType.Array or AvroType.Map:
                return ReadItems(schema, row, field, depth);
            default:
                CountItems(1);
                ReadRecord((RecordSchema)schema, null, depth);
                return Mismatch(field, schema);
        }
    }

    private Cell ReadLogical(LogicalSchema schema, Row? row, Field? field, int depth)
    {
        var micros = schema.LogicalTypeName switch
        {
            "timestamp-micros" => 1,
            "timestamp-millis" => 1000,
            _ => 0,
        };
        if (
            (micros > 0 && field?.Type == FieldType.Time)
            || (schema.LogicalTypeName == "date" && field?.Type == FieldType.Date)
        )
        {
            return Whole(
                field,
                schema,
                Math.Clamp(
                    _decoder.ReadLong(),
                    micros > 1 ? long.MinValue / micros : long.MinValue,
                    long.MaxValue / Math.Max(micros, 1)
                ) * Math.Max(micros, 1)
            );
        }

        // A decimal or a local time read as its base type would be a wrong value, not a missing one.
        Read(schema.BaseSchema, row, null, depth + 1);
        return Mismatch(field, schema);
    }

    private Cell ReadItems(Schema schema, Row? row, Field? field, int depth)
    {
        var item = (schema as ArraySchema)?.ItemSchema;
        var asRows = field?.Type == FieldType.Rows && item is RecordSchema;
        var asWords = field?.Type == FieldType.Words && item?.Tag == AvroType.String;
        List<string>? words = null;
        for (var count = _decoder.ReadArrayStart(); count != 0; count = _decoder.ReadArrayNext())
        {
            for (CountItems(count); count > 0; count--)
            {
                if (asRows)
                {
                    ReadRecord((RecordSchema)item!, row!.AddItem(field!), depth);
                }
                else if (asWords)
                {
                    (words ??= []).Add(Encoding.UTF8.GetString(Take(_decoder.ReadLong())));
                }
                else
                {
                    Take(item is null ? _decoder.ReadLong() : 0);
                    Read(item ?? ((MapSchema)schema).ValueSchema, null, null, depth + 1);
                }
            }
        }

        return asRows ? Cell.OfInteger(row!.Cells[field!.Index].Integer)
            : asWords ? Cell.OfObject(words?.ToArray() ?? [])
            : Mismatch(field, schema);
    }

    /// <summary>Neighbouring records often repeat a field's word or id, which then needs no new string, now or for as long as it is kept.</summary>
    private string TextOf(ReadOnlySpan<byte> bytes, Field? field)
    {
        ref var last = ref _lastTexts[(field?.Index ?? 0) % _lastTexts.Length];
        return last is not null && Ascii.Equals(bytes, last) ? last : last = Encoding.UTF8.GetString(bytes);
    }

    private Cell Whole(Field? field, Schema schema, long value)
    {
        if (field?.Type is not (FieldType.Int or FieldType.Long or FieldType.Time or FieldType.Date))
        {
            return As(field, FieldType.Number, schema, Cell.OfNumber(value));
        }

        _problem ??=
            schema.Tag == AvroType.Logical
                ? WholeNumbers.CheckRange(field, value)
                : WholeNumbers.CheckBare(field, value);
        return _problem is null ? Cell.OfInteger(value) : default;
    }

    private Cell As(Field? field, FieldType type, Schema schema, Cell cell) =>
        field?.Type == type ? cell : Mismatch(field, schema);

    private Cell Mismatch(Field? field, Schema schema)
    {
        if (field is not null)
        {
            var written = schema is LogicalSchema logical ? logical.LogicalTypeName : schema.Name;
            _problem ??= new Problem(
                RejectionReason.InvalidValue,
                $"{field.Name} is written as Avro {Problem.Show(written)}; expected {field.Expected}"
            );
        }

        return default;
    }

    /// <summary>Items may take no bytes at all, so their total is capped by the message's length.</summary>
    private void CountItems(long count)
    {
        if (count < 0 || (_itemsLeft -= count) < 0)
        {
            throw new InvalidDataException($"a list claims {count} items, more than the message can hold");
        }
    }

    private int Index(int choices) =>
        _decoder.ReadLong() is var index && index >= 0 && index < choices
            ? (int)index
            : throw new InvalidDataException($"a union or enum picks branch {index} of {choices}");

    private ReadOnlySpan<byte> Take(long length)
    {
        if (length < 0 || length > BytesLeft)
        {
            throw new InvalidDataException($"a field claims {length} bytes where {BytesLeft} are left");
        }

        _buffer.Position += length;
        return _buffer.GetBuffer().AsSpan((int)(_buffer.Position - length), (int)length);
    }
}
