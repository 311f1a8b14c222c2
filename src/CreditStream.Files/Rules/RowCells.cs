using CreditStream.Files.Inputs;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>A row's cells by name and in any order, for the rules that tidy a vendor's row.</summary>
internal static class RowCells
{
    public static Cell Get(this Row row, string name) => row.Cells[row.Layout[name].Index];

    public static string? GetText(this Row row, string name) => (string?)row.Get(name).Reference;

    public static void Set(this Row row, string name, Cell cell) => row.Cells[row.Layout[name].Index] = cell;

    public static void SetText(this Row row, string name, string text) => row.Set(name, Cell.OfObject(text));

    /// <summary>A text that is the same for two rows just when they quote one instrument at one time.</summary>
    /// <param name="row">The row.</param>
    /// <param name="kind">Its kind.</param>
    /// <param name="except">A field that is not to tell rows apart.</param>
    public static string Identity(this Row row, FileKind kind, string? except = null)
    {
        var fields = kind.IdentifyingFields.Where(field => field.Name != except);
        return string.Join('\n', fields.Select(field => Show(row.CellOf(field, kind), field)));
    }

    /// <summary>The cell of a field, which may be one of the row's list's only item.</summary>
    public static Cell CellOf(this Row row, Field field, FileKind kind) =>
        (kind.IsOfListItem(field) ? row.Items(kind.ListField!)[0] : row).Cells[field.Index];

    /// <summary>A cell's value as the standard format writes it.</summary>
    public static string Show(Cell cell, Field field) =>
        field.Type switch
        {
            _ when !cell.HasValue => "",
            FieldType.Text => (string)cell.Reference!,
            FieldType.Number => Problem.Show(cell.Number),
            FieldType.Time => Problem.Show(cell.Time),
            FieldType.Date => Problem.Show(cell.Date),
            _ => Problem.Show(cell.Integer),
        };
}
