using CreditStream.Files.Columns;
using CreditStream.Files.Kinds;
using CreditStream.Files.Rules;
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

    public RowRules Rules { get; init; } = new();

    /// <summary>The fields of a quote's mid, bid and ask. Null for a kind that has no such sides.</summary>
    public QuoteSides? Sides { get; init; }

    /// <summary>Whether it may come as a wide table, with a column for each instrument.</summary>
    public bool CanBeWide { get; init; }

    /// <summary>Parts of a header which suggest that an unused column would change the result.</summary>
    public string[] TellingWords { get; init; } = [];

    /// <summary>The fields that say what a row quotes, and when.</summary>
    public Field[] IdentifyingFields => field ??= Array.FindAll(Fields, each => ColumnOf(each).Identifies);

    public bool IsOfListItem(Field field) => ListField?.Item?.Find(field.Name) == field;

    /// <summary>How many fields would have a column if this row were the header.</summary>
    public int CountKnownColumns(string[] cells, ReadOptions options)
    {
        var header = new HeaderNames(Array.ConvertAll(cells, options.Rename));
        var given = options.For(this).Columns.Values.Count(name => header.Find(name) is not null);
        return given + Fields.Count(field => header.FindFirst(ColumnOf(field).Headers) is not null);
    }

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
