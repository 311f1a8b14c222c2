namespace CreditStream.Files;

/// <summary>A file's rows as text cells, read once from first to last. Cells are trimmed and valid until the next row.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>The current row's line in the file, from 1.</summary>
    public abstract long Line { get; }

    public abstract int Count { get; }

    /// <summary>The current row as it was written.</summary>
    public abstract string Original { get; }

    /// <summary>Set when the current row could not be split into cells.</summary>
    public Problem? Problem { get; protected set; }

    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool Next()
    {
        while (Advance())
        {
            if (Problem is not null || !IsEmptyFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsEmptyFrom(int column)
    {
        while (column < Count && this[column].IsEmpty)
        {
            column++;
        }

        return column >= Count;
    }

    /// <summary>Empty cells past the header's width do no harm.</summary>
    public Problem? ShapeProblem(int width) =>
        Problem
        ?? (
            Count >= width && IsEmptyFrom(width)
                ? null
                : new Problem(
                    RejectionReason.Unreadable,
                    $"the row has {Count} cells; expected {width}, as in the header"
                )
        );

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public abstract void Dispose();

    protected abstract bool Advance();
}
