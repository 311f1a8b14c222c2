using System.Text;
using Avro;
using CreditStream.Formats.Rows;
using AvroType = Avro.Schema.Type;
using Field = CreditStream.Formats.Rows.Field;

namespace CreditStream.Formats.Encodings;

/// <summary>
/// Reads Avro's binary encoding into a row, resolving the writer's schema against the row's layout: fields match
/// by name, unknown ones are skipped, absent ones take their defaults and numbers widen.
/// </summary>
/// <remarks>
/// Apache.Avro's datum readers trust the lengths and counts in the data, so a few bytes of garbage can make them
/// allocate gigabytes or recurse without end. This class walks the schema itself, over a decoder that checks them.
/// One instance serves one thread.
/// </remarks>
internal sealed class AvroRowReader : IDisposable
{
    /// <summary>Far deeper than any of this product's records, and far too shallow to overflow the stack.</summary>
    private const int MaxDepth = 16;

    /// <summary>No input has more fields than this. In a wider record some fields share a place.</summary>
    private const int TextsRemembered = 16;

    private readonly BoundedAvroDecoder _decoder = new();
    private readonly string?[] _lastTextOfField = new string?[TextsRemembered];

    /// <summary>The first wrong value in the record. Reading goes on, since a malformed record matters more.</summary>
    private Problem? _problem;

    /// <param name="body">One record, with no header.</param>
    /// <param name="writer">The schema that it was written with.</param>
    /// <param name="row">Where its values go.</param>
    public Problem? Decode(ReadOnlySpan<byte> body, RecordSchema writer, Row row)
    {
        _decoder.Start(body);
        _problem = null;
        try
        {
            ReadRecord(writer, row, depth: 0);
        }
        catch (InvalidDataException e)
        {
            return Unreadable(writer, e.Message);
        }
        catch (Exception e) when (e is AvroException or EndOfStreamException)
        {
            return Unreadable(writer, "the record is cut short or malformed");
        }

        if (_decoder.BytesLeft > 0)
        {
            return Unreadable(writer, $"{_decoder.BytesLeft} bytes follow the record");
        }

        return _problem;
    }

    public void Dispose() => _decoder.Dispose();

    private static Problem Unreadable(RecordSchema writer, string why) =>
        new(RejectionReason.Unreadable, $"{why}; expected one Avro record of schema {Problem.Show(writer.Fullname)}");

    /// <summary>A time that would overflow is left at the limit, for the check of its range to reject.</summary>
    private static long ToMicroseconds(long milliseconds)
    {
        const long Scale = TimeSpan.MicrosecondsPerMillisecond;
        return Math.Clamp(milliseconds, long.MinValue / Scale, long.MaxValue / Scale) * Scale;
    }

    private void ReadRecord(RecordSchema writer, Row row, int depth)
    {
        row.Reset();
        var layout = row.Layout;
        var isOwnSchema = ReferenceEquals(writer, layout.Schema);
        for (var i = 0; i < writer.Fields.Count; i++)
        {
            var written = writer.Fields[i];
            var field = isOwnSchema ? layout.Fields[i] : layout.Find(written.Name);
            var cell = ReadValue(written.Schema, row, field, depth + 1);
            if (field is not null && cell.HasValue)
            {
                row.Cells[field.Index] = cell;
            }
        }

        _problem ??= row.FindMissing();
    }

    /// <summary>Reads one value as the field's type, or skips it when there is no field.</summary>
    private Cell ReadValue(Schema schema, Row? row, Field? field, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new InvalidDataException($"the record nests more than {MaxDepth} deep");
        }

        return schema.Tag switch
        {
            AvroType.Null => default,
            AvroType.Union => ReadUnion((UnionSchema)schema, row, field, depth),
            AvroType.Double => Accept(Cell.OfNumber(_decoder.ReadDouble()), FieldType.Number, schema, field),
            AvroType.Float => Accept(Cell.OfNumber(_decoder.ReadFloat()), FieldType.Number, schema, field),
            AvroType.Boolean => Accept(Cell.OfFlag(_decoder.ReadBoolean()), FieldType.Flag, schema, field),
            AvroType.Int or AvroType.Long => ReadWhole(schema, field),
            AvroType.Logical => ReadLogical((LogicalSchema)schema, field, depth),
            AvroType.String or AvroType.Bytes or AvroType.Fixed => ReadTextOrBytes(schema, field),
            AvroType.Enumeration => ReadSymbol((EnumSchema)schema, field),
            AvroType.Array => ReadArray((ArraySchema)schema, row, field, depth),
            AvroType.Map => SkipMap((MapSchema)schema, field, depth),
            _ => SkipRecord((RecordSchema)schema, field, depth),
        };
    }

    private void SkipValue(Schema schema, int depth) => ReadValue(schema, row: null, field: null, depth);

    private Cell ReadUnion(UnionSchema union, Row? row, Field? field, int depth)
    {
        var branch = _decoder.ReadIndex(union.Count);
        return ReadValue(union[branch], row, field, depth + 1);
    }

    private Cell ReadWhole(Schema schema, Field? field)
    {
        var value = _decoder.ReadLong();
        if (field?.Type is not (FieldType.Int or FieldType.Long or FieldType.Time or FieldType.Date))
        {
            return Accept(Cell.OfNumber(value), FieldType.Number, schema, field);
        }

        _problem ??= WholeNumbers.CheckWithoutUnit(field, value);
        return _problem is null ? Cell.OfInteger(value) : default;
    }

    private Cell ReadLogical(LogicalSchema schema, Field? field, int depth)
    {
        switch (schema.LogicalTypeName)
        {
            case "timestamp-micros" when field?.Type == FieldType.Time:
            case "date" when field?.Type == FieldType.Date:
                return AcceptInRange(_decoder.ReadLong(), field);
            case "timestamp-millis" when field?.Type == FieldType.Time:
                return AcceptInRange(ToMicroseconds(_decoder.ReadLong()), field);
            default:
                // A decimal or a local time read as its base type would be a wrong value, not a missing one.
                SkipValue(schema.BaseSchema, depth + 1);
                return NoteMismatch(schema, field);
        }
    }

    private Cell ReadTextOrBytes(Schema schema, Field? field)
    {
        var bytes = schema is FixedSchema sized ? _decoder.ReadFixed(sized.Size) : _decoder.ReadBytes();
        return field?.Type switch
        {
            FieldType.Text => Cell.OfObject(TextOf(bytes, field)),
            FieldType.Bytes => Cell.OfObject(bytes.ToArray()),
            _ => NoteMismatch(schema, field),
        };
    }

    /// <summary>
    /// Neighbouring records often repeat a field's word or id. They then share one string, which saves both its
    /// allocation and its memory for as long as they are kept.
    /// </summary>
    private string TextOf(ReadOnlySpan<byte> bytes, Field field)
    {
        ref var last = ref _lastTextOfField[field.Index % TextsRemembered];
        if (last is null || !Ascii.Equals(bytes, last))
        {
            last = Encoding.UTF8.GetString(bytes);
        }

        return last;
    }

    private Cell ReadSymbol(EnumSchema schema, Field? field)
    {
        var symbol = schema[_decoder.ReadIndex(schema.Count)];
        return Accept(Cell.OfObject(symbol), FieldType.Text, schema, field);
    }

    private Cell ReadArray(ArraySchema schema, Row? row, Field? field, int depth)
    {
        if (field?.Type == FieldType.Rows && schema.ItemSchema is RecordSchema itemSchema)
        {
            return ReadRows(itemSchema, row!, field, depth);
        }

        if (field?.Type == FieldType.Words && schema.ItemSchema.Tag == AvroType.String)
        {
            return ReadWords();
        }

        return SkipArray(schema, field, depth);
    }

    private Cell ReadRows(RecordSchema itemSchema, Row row, Field field, int depth)
    {
        while (_decoder.TryStartBlock(out var count))
        {
            for (var i = 0; i < count; i++)
            {
                ReadRecord(itemSchema, row.AddItem(field), depth);
            }
        }

        return Cell.OfInteger(row.Items(field).Length);
    }

    private Cell ReadWords()
    {
        // Most lists of words are empty, and those allocate nothing.
        List<string>? words = null;
        while (_decoder.TryStartBlock(out var count))
        {
            words ??= [];
            for (var i = 0; i < count; i++)
            {
                words.Add(Encoding.UTF8.GetString(_decoder.ReadBytes()));
            }
        }

        return Cell.OfObject(words?.ToArray() ?? []);
    }

    private Cell SkipArray(ArraySchema schema, Field? field, int depth)
    {
        while (_decoder.TryStartBlock(out var count))
        {
            for (var i = 0; i < count; i++)
            {
                SkipValue(schema.ItemSchema, depth + 1);
            }
        }

        return NoteMismatch(schema, field);
    }

    private Cell SkipMap(MapSchema schema, Field? field, int depth)
    {
        while (_decoder.TryStartBlock(out var count))
        {
            for (var i = 0; i < count; i++)
            {
                // Each value follows its key, which is a string.
                _decoder.ReadBytes();
                SkipValue(schema.ValueSchema, depth + 1);
            }
        }

        return NoteMismatch(schema, field);
    }

    private Cell SkipRecord(RecordSchema schema, Field? field, int depth)
    {
        // Like a list's items, nested records may take no bytes at all.
        _decoder.CountItems(1);
        foreach (var written in schema.Fields)
        {
            SkipValue(written.Schema, depth + 1);
        }

        return NoteMismatch(schema, field);
    }

    /// <summary>The cell, if the field is of its type.</summary>
    private Cell Accept(Cell cell, FieldType type, Schema schema, Field? field) =>
        field?.Type == type ? cell : NoteMismatch(schema, field);

    private Cell AcceptInRange(long value, Field field)
    {
        _problem ??= WholeNumbers.CheckRange(field, value);
        return _problem is null ? Cell.OfInteger(value) : default;
    }

    /// <summary>For a value that no cell takes. That is a problem only if the row has a field of its name.</summary>
    /// <returns>An empty cell.</returns>
    private Cell NoteMismatch(Schema schema, Field? field)
    {
        if (field is not null)
        {
            var writtenType = schema is LogicalSchema logical ? logical.LogicalTypeName : schema.Name;
            _problem ??= new Problem(
                RejectionReason.InvalidValue,
                $"{field.Name} is written as Avro {Problem.Show(writtenType)}; expected {field.Expected}"
            );
        }

        return default;
    }
}
