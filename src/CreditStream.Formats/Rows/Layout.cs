using Avro;

namespace CreditStream.Formats;

internal enum FieldType
{
    Text,
    Number,
    Int,
    Long,
    Flag,
    Time,
    Date,
    Bytes,
    Words,
    Rows,
}

/// <summary>One field of a layout. <c>Item</c> is the layout of a list's rows.</summary>
internal sealed record Field(
    string Name,
    int Index,
    FieldType Type,
    bool IsNullable,
    Cell Default,
    Layout? Item,
    string Doc
)
{
    public bool IsRequired => !IsNullable && !Default.HasValue;

    public string Expected =>
        Type switch
        {
            FieldType.Text => "text",
            FieldType.Number => "a number",
            FieldType.Int or FieldType.Long => "a whole number",
            FieldType.Flag => "true or false",
            FieldType.Time => "a time such as 2024-04-25T21:00:00Z",
            FieldType.Date => "a date such as 2029-06-20",
            FieldType.Bytes => "bytes",
            _ => "a list",
        };
}

/// <summary>A record's fields, read from its Avro schema. CSV columns and JSON properties follow the same layout.</summary>
internal sealed class Layout
{
    private readonly Dictionary<string, Field> _byName;

    private Layout(RecordSchema schema, string json)
    {
        (Schema, Json) = (schema, json);
        Fields = [.. schema.Fields.Select(Describe)];
        Types = Array.ConvertAll(Fields, field => field.Type);
        _byName = Fields.ToDictionary(field => field.Name);
        Fingerprint = SchemaNormalization.ParsingFingerprint64(schema);
    }

    public RecordSchema Schema { get; }

    /// <summary>The schema's text, as it stands in the schemas folder.</summary>
    public string Json { get; }

    public Field[] Fields { get; }

    /// <summary>Each field's type, side by side for the encoders' loops.</summary>
    public FieldType[] Types { get; }

    /// <summary>The CRC-64-AVRO fingerprint that names the schema in single-object encoding.</summary>
    public long Fingerprint { get; }

    /// <summary>The built-in schemas' paths within the schemas folder, without their extension.</summary>
    public static IEnumerable<string> Names =>
        typeof(Layout).Assembly.GetManifestResourceNames().Select(name => name[..^".avsc".Length]);

    public Field this[string name] => _byName[name];

    public static Layout Load(string name)
    {
        using var reader = new StreamReader(
            typeof(Layout).Assembly.GetManifestResourceStream(name + ".avsc")
                ?? throw new ArgumentException($"There is no schema named {name}.", nameof(name))
        );
        var json = reader.ReadToEnd();
        return new Layout((RecordSchema)Avro.Schema.Parse(json), json);
    }

    public Field? Find(string name) => _byName.GetValueOrDefault(name);

    private static Field Describe(Avro.Field field)
    {
        var schema = field.Schema is UnionSchema union ? union[1] : field.Schema;
        var item = schema is ArraySchema { ItemSchema: RecordSchema record } ? new Layout(record, "") : null;
        var type = schema switch
        {
            LogicalSchema logical => logical.LogicalTypeName == "date" ? FieldType.Date : FieldType.Time,
            ArraySchema => item is null ? FieldType.Words : FieldType.Rows,
            { Tag: Avro.Schema.Type.String } => FieldType.Text,
            { Tag: Avro.Schema.Type.Double } => FieldType.Number,
            { Tag: Avro.Schema.Type.Int } => FieldType.Int,
            { Tag: Avro.Schema.Type.Long } => FieldType.Long,
            { Tag: Avro.Schema.Type.Boolean } => FieldType.Flag,
            { Tag: Avro.Schema.Type.Bytes } => FieldType.Bytes,
            _ => throw new NotSupportedException($"Field {field.Name} has type {schema}, which no row can hold."),
        };
        var fallback =
            field.Schema is UnionSchema || field.DefaultValue is not { } value
                ? default
                : type switch
                {
                    FieldType.Text => Cell.OfObject((string?)value),
                    FieldType.Number => Cell.OfNumber((double)value),
                    FieldType.Flag => Cell.OfInteger((bool)value ? 1 : 0),
                    FieldType.Words => Cell.OfObject(Array.Empty<string>()),
                    FieldType.Rows => Cell.OfInteger(0),
                    _ => Cell.OfInteger((long)value),
                };
        return new Field(
            string.Intern(field.Name),
            field.Pos,
            type,
            field.Schema is UnionSchema,
            fallback,
            item,
            field.Documentation
        );
    }
}
