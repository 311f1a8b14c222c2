namespace CreditStream.Formats.Rows;

/// <summary>One field of a layout.</summary>
/// <param name="Name">The name in the schema. It is interned, so that a row can compare it by reference.</param>
/// <param name="Index">The field's place in the layout, and so among a row's cells.</param>
/// <param name="Type">What it holds.</param>
/// <param name="IsNullable">Whether it may have no value.</param>
/// <param name="Default">The value that it takes when a record leaves it out.</param>
/// <param name="Item">For a list of rows, their layout.</param>
/// <param name="Doc">The schema's description of the field.</param>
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

    /// <summary>The words that follow "expected" when a value is rejected.</summary>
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
