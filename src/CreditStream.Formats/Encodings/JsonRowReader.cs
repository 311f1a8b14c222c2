using System.Text;
using System.Text.Json;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Encodings;

/// <summary>Reads a JSON object with the schema's field names into a row.</summary>
/// <remarks>
/// Unknown properties are ignored. A time is ISO 8601 text or microseconds since 1970. A nullable field may be
/// wrapped as Avro's own JSON encoding wraps it, as in <c>{"double": 1}</c>.
/// </remarks>
internal static class JsonRowReader
{
    /// <summary>The same limit as for Avro. Only an unknown property can nest so deeply.</summary>
    private const int MaxDepth = 16;

    /// <summary>
    /// The parser is allowed one level more, so that too deep an object is not reported as malformed.
    /// </summary>
    private static readonly JsonReaderOptions Options = new() { MaxDepth = MaxDepth + 1 };

    public static Problem? Read(ReadOnlySpan<byte> json, Row row)
    {
        try
        {
            return ReadDocument(json, row);
        }
        catch (InvalidDataException)
        {
            return Problem.OverLimit("the JSON nests too deeply", MaxDepth);
        }
        catch (JsonException e)
        {
            return Malformed(e.BytePositionInLine);
        }
        catch (InvalidOperationException)
        {
            // The parser throws this for a string that is not valid UTF-8.
            return Malformed(byteIndex: null);
        }
    }

    private static Problem Malformed(long? byteIndex)
    {
        var place = byteIndex is null ? "" : $" at byte {byteIndex + 1}";
        return new Problem(RejectionReason.Unreadable, $"the JSON is malformed{place}; expected one object in UTF-8");
    }

    private static Problem? ReadDocument(ReadOnlySpan<byte> json, Row row)
    {
        var reader = new Utf8JsonReader(json, Options);
        reader.Read();
        if (ReadObject(ref reader, row) is { } problem)
        {
            return problem;
        }

        // Reading on throws if anything but white space follows the object.
        var hasMore = reader.Read();
        return hasMore ? Malformed(byteIndex: null) : null;
    }

    private static Problem? ReadObject(ref Utf8JsonReader reader, Row row)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            var found = Problem.Show(TextOfToken(ref reader));
            return new Problem(RejectionReason.Unreadable, $"the JSON holds {found}; expected an object");
        }

        row.Reset();
        while (TryAdvanceTo(ref reader, JsonTokenType.PropertyName))
        {
            var field = row.Layout.Find(reader.GetString()!);
            reader.Read();
            if (field is null)
            {
                SkipValue(ref reader);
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
        switch (reader.TokenType)
        {
            case JsonTokenType.Null:
                return null;
            case JsonTokenType.Number:
                return ReadNumber(ref reader, field, ref row.Cells[field.Index]);
            case JsonTokenType.String when field.Type == FieldType.Bytes:
                row.Cells[field.Index] = Cell.OfObject(ReadableBytes.Parse(reader.GetString()!));
                return null;
            case JsonTokenType.String:
                return ReadString(ref reader, field, ref row.Cells[field.Index]);
            case JsonTokenType.StartArray when field.Type == FieldType.Rows:
                return ReadRows(ref reader, row, field);
            case JsonTokenType.StartArray when field.Type == FieldType.Words:
                return ReadWords(ref reader, field, ref row.Cells[field.Index]);
            case JsonTokenType.True or JsonTokenType.False when field.Type == FieldType.Flag:
                row.Cells[field.Index] = Cell.OfFlag(reader.GetBoolean());
                return null;
            case JsonTokenType.StartObject when field.IsNullable && field.Type != FieldType.Rows:
                return ReadUnionWrapper(ref reader, row, field);
            default:
                return Invalid(ref reader, field);
        }
    }

    private static Problem? ReadNumber(ref Utf8JsonReader reader, Field field, ref Cell cell)
    {
        var isTimeOrDate = field.Type is FieldType.Time or FieldType.Date;
        if (isTimeOrDate && reader.TryGetInt64(out var whole))
        {
            cell = Cell.OfInteger(whole);
            return WholeNumbers.CheckWithoutUnit(field, whole);
        }

        if (field.Type == FieldType.Number && reader.TryGetDouble(out var number))
        {
            cell = Cell.OfNumber(number);
            return null;
        }

        return ParseToken(ref reader, field, out cell);
    }

    private static Problem? ReadString(ref Utf8JsonReader reader, Field field, ref Cell cell)
    {
        if (field.Type != FieldType.Text)
        {
            return ParseToken(ref reader, field, out cell);
        }

        var text = reader.GetString()!.Trim();
        cell = text.Length > 0 ? Cell.OfObject(text) : field.Default;
        return null;
    }

    /// <summary>For times and dates, and for a number in quotes or an id without them.</summary>
    private static Problem? ParseToken(ref Utf8JsonReader reader, Field field, out Cell cell)
    {
        var isParsed = CellParser.TryParse(field.Type, TextOfToken(ref reader), out cell);
        return isParsed ? null : Invalid(ref reader, field);
    }

    private static Problem? ReadWords(ref Utf8JsonReader reader, Field field, ref Cell cell)
    {
        List<string> words = [];
        while (TryAdvanceTo(ref reader, JsonTokenType.String))
        {
            words.Add(reader.GetString()!);
        }

        cell = Cell.OfObject(words.ToArray());
        return reader.TokenType == JsonTokenType.EndArray ? null : Invalid(ref reader, field);
    }

    private static Problem? ReadRows(ref Utf8JsonReader reader, Row row, Field field)
    {
        row.Cells[field.Index] = Cell.OfInteger(0);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (ReadObject(ref reader, row.AddItem(field)) is { } problem)
            {
                var index = row.Items(field).Length - 1;
                return problem with { Detail = $"{field.Name}[{index}]: {problem.Detail}" };
            }
        }

        return null;
    }

    private static Problem? ReadUnionWrapper(ref Utf8JsonReader reader, Row row, Field field)
    {
        // A copy reads ahead, so that any fault is reported against the object as a whole.
        var ahead = reader;
        if (!TryReadBranch(ref ahead, row, field))
        {
            return Invalid(ref reader, field);
        }

        reader = ahead;
        return null;
    }

    /// <summary>Reads the rest of an object whose one property is named after an Avro type.</summary>
    private static bool TryReadBranch(ref Utf8JsonReader reader, Row row, Field field)
    {
        if (!TryAdvanceTo(ref reader, JsonTokenType.PropertyName))
        {
            return false;
        }

        if (reader.GetString() is not ("double" or "int" or "long" or "string"))
        {
            return false;
        }

        // A wrapper cannot hold another.
        if (!reader.Read() || reader.TokenType == JsonTokenType.StartObject)
        {
            return false;
        }

        var problem = ReadValue(ref reader, row, field);
        return problem is null && TryAdvanceTo(ref reader, JsonTokenType.EndObject);
    }

    /// <exception cref="InvalidDataException">The value nests too deeply.</exception>
    private static void SkipValue(ref Utf8JsonReader reader)
    {
        var outerDepth = reader.CurrentDepth;
        var isInside = StartsObjectOrArray(reader.TokenType);
        while (isInside)
        {
            if (reader.CurrentDepth >= MaxDepth && StartsObjectOrArray(reader.TokenType))
            {
                throw new InvalidDataException();
            }

            reader.Read();
            isInside = reader.CurrentDepth > outerDepth;
        }
    }

    private static bool StartsObjectOrArray(JsonTokenType token) =>
        token is JsonTokenType.StartObject or JsonTokenType.StartArray;

    /// <summary>Moves to the next token, and says whether it is the one expected.</summary>
    private static bool TryAdvanceTo(ref Utf8JsonReader reader, JsonTokenType expected) =>
        reader.Read() && reader.TokenType == expected;

    private static Problem Invalid(ref Utf8JsonReader reader, Field field) =>
        Problem.Invalid(field.Name, TextOfToken(ref reader), field.Expected);

    private static string TextOfToken(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.String => reader.GetString()!,
            JsonTokenType.StartObject => "{…}",
            JsonTokenType.StartArray => "[…]",
            _ => Encoding.UTF8.GetString(reader.ValueSpan),
        };
}
