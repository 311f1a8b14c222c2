namespace CreditStream.Files.Tables;

/// <summary>A file's rows as text cells, read once from first to last.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>The most that a line of text or a row of a workbook may hold.</summary>
    public const int MaxRowChars = 65_536;

    /// <summary>The current row's line in the file, from 1.</summary>
    public abstract long Line { get; }

    public abstract int CellCount { get; }

    /// <summary>The current row as it was written.</summary>
    public abstract string Original { get; }

    /// <summary>Set when the current row could not be split into cells.</summary>
    public Problem? Problem { get; protected set; }

    /// <summary>In a wide table, the header of the column that the current row was made from. Otherwise null.</summary>
    public virtual string? Series => null;

    /// <summary>Whether an empty cell may be one that the user sees as #N/A.</summary>
    public virtual bool GivesErrorsAsEmptyCells => false;

    /// <summary>A cell of the current row, trimmed. It is valid until the next row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Moves to the next row that is not empty. False at the end of the file.</summary>
    public bool Next()
    {
        while (TryAdvance())
        {
            if (Problem is not null || !IsEmptyFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Why the row does not fit a header this wide, or null. Empty cells past it do no harm.</summary>
    public Problem? ShapeProblem(int width)
    {
        if (Problem is not null)
        {
            return Problem;
        }

        if (CellCount >= width && IsEmptyFrom(width))
        {
            return null;
        }

        var detail = $"the row has {CellCount} cells; expected {width}, as in the header";
        return new Problem(RejectionReason.Unreadable, detail);
    }

    /// <summary>A copy of the current row's cells.</summary>
    public string[] Cells() => [.. Enumerable.Range(0, CellCount).Select(column => this[column].ToString())];

    public abstract void Dispose();

    /// <summary>Moves to the next row, even an empty one.</summary>
    protected abstract bool TryAdvance();

    private bool IsEmptyFrom(int firstColumn)
    {
        for (var column = firstColumn; column < CellCount; column++)
        {
            if (!this[column].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }
}
