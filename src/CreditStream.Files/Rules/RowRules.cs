using CreditStream.Files.Columns;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>What a kind of file needs beyond reading each cell into its field. By default that is nothing.</summary>
internal class RowRules
{
    /// <summary>Whether its rows describe bonds, so that a word such as FLOATING in any column may matter.</summary>
    public virtual bool HasBondTerms => false;

    /// <summary>Whether a table must have a column or a value for a field.</summary>
    public virtual bool Requires(Field field, ColumnMap map) => field.IsRequired;

    /// <summary>Removes the columns that the others leave with no use.</summary>
    public virtual void DropNeedlessColumns(Dictionary<Field, int> columns) { }

    /// <summary>Turns what only files can say into the format's own fields.</summary>
    /// <returns>What is wrong with the row, or null.</returns>
    public virtual Problem? Complete(Row row) => null;

    /// <summary>Whether a field can change the result of a completed row. If not, its bad cell does no harm.</summary>
    public virtual bool Matters(Field field, Row row) => true;
}
