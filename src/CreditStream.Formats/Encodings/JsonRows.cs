using System.Text;
using System.Text.Json;

namespace CreditStream.Formats;

/// <summary>Rows as JSON objects with the schema's field names.</summary>
internal static class JsonRows
{
    public const int MaxDepth = 16;

    /// <summary>Unknown properties are ignored. Times are ISO 8601 text or microseconds, and Avro's <c>{"double": 1}</c> wrapping is understood.</summary>
    public static Problem? Read(ReadOnlySpan<byte> json, Row row)
    {
        try
        {
            var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = MaxDepth + 1 });
            reader.Read();
            var problem = ReadObject(ref reader, row);

            // Reading on throws if anything but white space follows the object.
            return problem ?? (reader.Read() ? throw new JsonException() : null);
        }
        catch (InvalidDataException)
        {
            return Problem.OverLimit("the JSON nests too deeply", MaxDepth);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var place = e is JsonException { BytePositionInLine: { } at } ? $" at byte {at + 1}" : "";
            return new Problem(
                RejectionReason.Unreadable,
                $"the JSON is malformed{place}; expected one object in UTF-8"
            );
        }
    }

    public static void Write(Utf8JsonWriter writer, Row row)
    {
        writer.WriteStartObject();
        WriteProperties(writer, row);
        writer.WriteEndObject();
    }

    public static void WriteProperties(Utf8JsonWriter writer, Row row)
    {
        foreach (var field in row.Layout.Fields)
        {
            writer.WritePropertyName(field.Name);
            WriteValue(writer, row, field, row.Cells[field.Index]);
        }
    }

    private static void WriteValue(Utf8JsonWriter writer, Row row, Field field, Cell cell)
    {
        Span<byte> text = stackalloc byte[IsoText.MaxLength];
        switch (cell.HasValue ? field.Type : (FieldType?)null)
        {
            case null:
                writer.WriteNullValue();
                break;
            case FieldType.Number when double.IsFinite(cell.Number):
                writer.WriteNumberValue(cell.Number);
                break;
            case FieldType.Number:
                writer.WriteStringValue(text[..IsoText.FormatExact(cell.Number, text)]);
                break;
            case FieldType.Text:
                writer.WriteStringValue((string)cell.Reference!);
                break;
            case FieldType.Bytes:
                writer.WriteStringValue(ReadableBytes.Show((byte[])cell.Reference!));
                break;
            case FieldType.Flag:
                writer.WriteBooleanValue(cell.Integer != 0);
                break;
            case FieldType.Time:
                writer.WriteStringValue(text[..IsoText.FormatTime(cell.Time, text)]);
                break;
            case FieldType.Date:
                writer.WriteStringValue(IsoText.Of(cell.Date));
                break;
            case FieldType.Words or FieldType.Rows:
                writer.WriteStartArray();
                foreach (var word in cell.Reference as string[] ?? [])
                {
                    writer.WriteStringValue(word);
                }

                foreach (var item in row.Items(field))
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                writer.WriteNumberValue(cell.Integer);
                break;
        }
    }

    private static Problem? ReadObject(ref Utf8JsonReader reader, Row row)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            return new Problem(
                RejectionReason.Unreadable,
                $"the JSON holds {Problem.Show(Token(ref reader))}; expected an object"
            );
        }

        row.Reset();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var field = row.Layout.Find(reader.GetString()!);
            reader.Read();
            if (field is null)
            {
                Skip(ref reader);
            }
            else if (ReadValue(ref reader, row, field) is { } problem)
            {
                return problem;
            }
        }

        return row.FindMissing();
    }

    private static Problem? ReadValue(ref Utf8JsonReader reader, Row row, Field field)
    {
        ref var cell = ref row.Cells[field.Index];
        switch (reader.TokenType, field.Type)
        {
            case (JsonTokenType.Null, _):
                return null;
            case (JsonTokenType.StartObject, not FieldType.Rows) when field.IsNullable:
                var inner = reader;
                if (
                    inner.Read()
                    && inner.TokenType == JsonTokenType.PropertyName
                    && inner.GetString() is "double" or "int" or "long" or "string"
                    && inner.Read()
                    && inner.TokenType != JsonTokenType.StartObject
                    && ReadValue(ref inner, row, field) is null
                    && inner.Read()
                    && inner.TokenType == JsonTokenType.EndObject
                )
                {
                    reader = inner;
                    return null;
                }

                break;
            case (JsonTokenType.StartArray, FieldType.Rows):
                cell = Cell.OfInteger(0);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    if (ReadObject(ref reader, row.AddItem(field)) is { } problem)
                    {
                        return problem with { Detail = $"{field.Name}[{cell.Integer - 1}]: {problem.Detail}" };
                    }
                }

                return null;
            case (JsonTokenType.Number, FieldType.Time or FieldType.Date) when reader.TryGetInt64(out var whole):
                cell = Cell.OfInteger(whole);
                return WholeNumbers.CheckBare(field, whole);
            case (JsonTokenType.Number, FieldType.Number) when reader.TryGetDouble(out var number):
                cell = Cell.OfNumber(number);
                return null;
            case (JsonTokenType.String, FieldType.Text):
                cell = reader.GetString()!.Trim() is { Length: > 0 } text ? Cell.OfObject(text) : field.Default;
                return null;
            case (JsonTokenType.String or JsonTokenType.Number, _)
                when IsoText.TryParse(field.Type, Token(ref reader), out cell):
                return null;
        }

        return Problem.Invalid(field.Name, Token(ref reader), field.Expected);
    }

    private static void Skip(ref Utf8JsonReader reader)
    {
        var depth = reader.CurrentDepth;
        for (
            var open = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
            open;
            open = reader.CurrentDepth > depth
        )
        {
            if (
                reader.CurrentDepth >= MaxDepth
                && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray
            )
            {
                throw new InvalidDataException();
            }

            reader.Read();
        }
    }

    private static string Token(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString()!,
            JsonTokenType.StartObject => "{…}",
            JsonTokenType.StartArray => "[…]",
            _ => Encoding.UTF8.GetString(reader.ValueSpan),
        };
}
