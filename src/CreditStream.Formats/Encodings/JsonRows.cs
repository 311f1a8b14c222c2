using System.Text.Json;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Encodings;

/// <summary>Writes rows as JSON objects with the schema's field names.</summary>
internal static class JsonRows
{
    public static void Write(Utf8JsonWriter writer, Row row)
    {
        writer.WriteStartObject();
        WriteProperties(writer, row);
        writer.WriteEndObject();
    }

    /// <summary>For an object that the caller opens, so that it can add properties of its own.</summary>
    public static void WriteProperties(Utf8JsonWriter writer, Row row)
    {
        foreach (var field in row.Layout.Fields)
        {
            writer.WritePropertyName(field.Name);
            WriteValue(writer, row, field);
        }
    }

    private static void WriteValue(Utf8JsonWriter writer, Row row, Field field)
    {
        var cell = row.Cells[field.Index];
        if (!cell.HasValue)
        {
            writer.WriteNullValue();
            return;
        }

        switch (field.Type)
        {
            case FieldType.Number when double.IsFinite(cell.Number):
                writer.WriteNumberValue(cell.Number);
                break;
            case FieldType.Number:
                WriteNumberAsText(writer, cell.Number);
                break;
            case FieldType.Text:
                writer.WriteStringValue((string)cell.Reference!);
                break;
            case FieldType.Bytes:
                writer.WriteStringValue(ReadableBytes.Show((byte[])cell.Reference!));
                break;
            case FieldType.Flag:
                writer.WriteBooleanValue(cell.Flag);
                break;
            case FieldType.Time:
                WriteTime(writer, cell.Time);
                break;
            case FieldType.Date:
                writer.WriteStringValue(IsoText.Of(cell.Date));
                break;
            case FieldType.Words:
                WriteWords(writer, (string[])cell.Reference!);
                break;
            case FieldType.Rows:
                WriteRows(writer, row.Items(field));
                break;
            default:
                writer.WriteNumberValue(cell.Integer);
                break;
        }
    }

    /// <summary>JSON has no number for NaN or an infinity.</summary>
    private static void WriteNumberAsText(Utf8JsonWriter writer, double number)
    {
        Span<byte> text = stackalloc byte[DecimalText.MaxLength];
        var length = DecimalText.FormatExact(number, text);
        writer.WriteStringValue(text[..length]);
    }

    private static void WriteTime(Utf8JsonWriter writer, DateTime time)
    {
        Span<byte> text = stackalloc byte[IsoText.MaxLength];
        var length = IsoText.FormatTime(time, text);
        writer.WriteStringValue(text[..length]);
    }

    private static void WriteWords(Utf8JsonWriter writer, string[] words)
    {
        writer.WriteStartArray();
        foreach (var word in words)
        {
            writer.WriteStringValue(word);
        }

        writer.WriteEndArray();
    }

    private static void WriteRows(Utf8JsonWriter writer, ReadOnlySpan<Row> items)
    {
        writer.WriteStartArray();
        foreach (var item in items)
        {
            Write(writer, item);
        }

        writer.WriteEndArray();
    }
}
