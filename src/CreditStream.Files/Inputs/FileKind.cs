using CreditStream.Files.Columns;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Inputs;

/// <summary>What the reader must know to find and understand the columns of one kind of input file.</summary>
/// <remarks><see cref="FileKinds"/> holds every kind.</remarks>
internal abstract class FileKind(string name, Layout layout)
{
    private readonly ColumnKind[] _columns = [];

    /// <summary>The file's name without its extension, such as <c>cds-quotes</c>.</summary>
    public string Name { get; } = name;

    /// <summary>The name that the file is written under.</summary>
    public string CsvName => Name + ".csv";

    public Layout Layout { get; } = layout;

    /// <summary>The layout's list, such as a curve's points, or null. A row of a file holds one item of it.</summary>
    public Field? ListField { get; } = Array.Find(layout.Fields, each => each.Item is not null);

    /// <summary>The fields that can have a column: the layout's own, with an item's in place of a list.</summary>
    public Field[] Fields { get; } = [.. layout.Fields.SelectMany(each => each.Item?.Fields ?? [each])];

    /// <summary>The columns that need a description. Any other field is read under its own name, by its type.</summary>
    public required ColumnKind[] Columns
    {
        get => _columns;
        init => _columns = Checked(value);
    }

    /// <summary>Whether 1,234 in a comma-separated file is over a thousand, if no cell or option says.</summary>
    public bool CommaSeparatedMeansDecimalPoint { get; init; }

    public ColumnKind ColumnOf(Field field) =>
        Array.Find(Columns, column => column.FieldName == field.Name) ?? new ColumnKind(field.Name);

    /// <summary>A misspelled name would otherwise silently leave its column without a description.</summary>
    private ColumnKind[] Checked(ColumnKind[] columns)
    {
        foreach (var column in columns)
        {
            if (!Fields.Any(field => field.Name == column.FieldName))
            {
                throw new ArgumentException($"{Name} has no field {column.FieldName}.", nameof(columns));
            }
        }

        return columns;
    }
}
