using Avro;

namespace CreditStream.Formats.Rows;

/// <summary>Translates the fields of this product's Avro schemas into the fields of a layout.</summary>
internal static class AvroFields
{
    /// <summary>Every union in these schemas is null followed by one other type.</summary>
    private const int ValueBranch = 1;

    public static Field Describe(Avro.Field field)
    {
        var union = field.Schema as UnionSchema;
        var isNullable = union is not null;
        var valueSchema = union?[ValueBranch] ?? field.Schema;
        var type = TypeOf(valueSchema, field.Name);
        return new Field(
            Name: string.Intern(field.Name),
            Index: field.Pos,
            Type: type,
            IsNullable: isNullable,
            Default: isNullable ? default : DefaultOf(field, type),
            Item: ItemLayoutOf(valueSchema),
            Doc: field.Documentation
        );
    }

    private static FieldType TypeOf(Schema schema, string fieldName) =>
        schema switch
        {
            LogicalSchema { LogicalTypeName: "date" } => FieldType.Date,
            LogicalSchema => FieldType.Time,
            ArraySchema { ItemSchema: RecordSchema } => FieldType.Rows,
            ArraySchema => FieldType.Words,
            { Tag: Schema.Type.String } => FieldType.Text,
            { Tag: Schema.Type.Double } => FieldType.Number,
            { Tag: Schema.Type.Int } => FieldType.Int,
            { Tag: Schema.Type.Long } => FieldType.Long,
            { Tag: Schema.Type.Boolean } => FieldType.Flag,
            { Tag: Schema.Type.Bytes } => FieldType.Bytes,
            _ => throw new NotSupportedException($"Field {fieldName} has type {schema}, which no row can hold."),
        };

    private static Layout? ItemLayoutOf(Schema schema) =>
        schema is ArraySchema { ItemSchema: RecordSchema item } ? Layout.OfItems(item) : null;

    /// <summary>The default of a list is always the empty one.</summary>
    private static Cell DefaultOf(Avro.Field field, FieldType type)
    {
        if (field.DefaultValue is not { } value)
        {
            return default;
        }

        return type switch
        {
            FieldType.Text => Cell.OfObject((string?)value),
            FieldType.Number => Cell.OfNumber((double)value),
            FieldType.Flag => Cell.OfFlag((bool)value),
            FieldType.Words => Cell.OfObject(Array.Empty<string>()),
            FieldType.Rows => Cell.OfInteger(0),
            _ => Cell.OfInteger((long)value),
        };
    }
}
