using Avro;

namespace CreditStream.Formats.Rows;

/// <summary>A record's fields, read from its Avro schema. CSV columns and JSON properties follow it too.</summary>
internal sealed class Layout
{
    private const string SchemaExtension = ".avsc";

    private readonly Dictionary<string, Field> _byName;

    private Layout(string name, RecordSchema schema, string json)
    {
        Name = name;
        Schema = schema;
        Json = json;
        Fields = [.. schema.Fields.Select(AvroFields.Describe)];
        Types = Array.ConvertAll(Fields, field => field.Type);
        Fingerprint = SchemaNormalization.ParsingFingerprint64(schema);
        _byName = Fields.ToDictionary(field => field.Name);
    }

    private Layout(Layout original, IEnumerable<string> extraTexts, IEnumerable<string> extraNumbers)
        : this(original.Name, original.Schema, original.Json)
    {
        var extras = extraTexts
            .Select(name => (Name: name, Type: FieldType.Text))
            .Concat(extraNumbers.Select(name => (Name: name, Type: FieldType.Number)))
            .Select(
                (extra, i) =>
                    new Field(
                        extra.Name,
                        original.Fields.Length + i,
                        extra.Type,
                        IsNullable: true,
                        Default: default,
                        Item: null,
                        Doc: ""
                    )
            );
        Fields = [.. original.Fields, .. extras];
        Types = Array.ConvertAll(Fields, field => field.Type);
        _byName = Fields.ToDictionary(field => field.Name);
    }

    /// <summary>The names of the built-in schemas, the released ones included.</summary>
    public static IEnumerable<string> Names =>
        typeof(Layout).Assembly.GetManifestResourceNames().Select(name => name[..^SchemaExtension.Length]);

    /// <summary>The schema's path within the schemas folder, without its extension.</summary>
    public string Name { get; }

    public RecordSchema Schema { get; }

    /// <summary>The schema's text, as it stands in the schemas folder.</summary>
    public string Json { get; }

    public Field[] Fields { get; }

    /// <summary>Each field's type, side by side in memory for the encoders' loops.</summary>
    public FieldType[] Types { get; }

    /// <summary>The CRC-64-AVRO fingerprint that names the schema in single-object encoding.</summary>
    public long Fingerprint { get; }

    public Field this[string name] => _byName[name];

    /// <param name="name">One of <see cref="Names"/>.</param>
    public static Layout Load(string name)
    {
        var resource = typeof(Layout).Assembly.GetManifestResourceStream(name + SchemaExtension);
        if (resource is null)
        {
            throw new ArgumentException($"There is no schema named {name}.", nameof(name));
        }

        using var reader = new StreamReader(resource);
        var json = reader.ReadToEnd();
        var schema = (RecordSchema)Avro.Schema.Parse(json);
        return new Layout(name, schema, json);
    }

    /// <summary>The layout of a list's rows. It has no file of its own, so its name and text are empty.</summary>
    public static Layout OfItems(RecordSchema schema) => new(name: "", schema, json: "");

    /// <summary>This layout with optional fields after its own. Its rows can be mapped, but not encoded.</summary>
    public Layout WithExtraFields(IEnumerable<string> texts, IEnumerable<string> numbers) => new(this, texts, numbers);

    public Field? Find(string name) => _byName.GetValueOrDefault(name);
}
