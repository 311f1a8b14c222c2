namespace CreditStream.Files.Columns;

/// <summary>Counts the cells of a column that prove each of two spellings, such as day first and month first.</summary>
/// <typeparam name="T">The spellings, with a default value that stands for unknown.</typeparam>
internal sealed class SpellingVotes<T>(T first, T second)
    where T : struct, Enum
{
    private long _forFirst;
    private long _forSecond;

    /// <summary>The first cell that has a different value under each spelling, if there was one.</summary>
    public string? AmbiguousCell { get; private set; }

    /// <summary>The spelling that more cells prove, or null.</summary>
    public T? Winner
    {
        get
        {
            if (_forFirst == _forSecond)
            {
                return null;
            }

            return _forFirst > _forSecond ? first : second;
        }
    }

    /// <summary>Whether both spellings are proved by some cell.</summary>
    public bool IsSplit => _forFirst > 0 && _forSecond > 0;

    /// <summary>Whether the spelling matters to some cell, and the others do not settle it.</summary>
    public bool IsInDoubt => Winner is null && AmbiguousCell is not null;

    public void Add(ReadOnlySpan<char> text, T proven, bool isAmbiguous)
    {
        if (EqualityComparer<T>.Default.Equals(proven, first))
        {
            _forFirst++;
        }
        else if (EqualityComparer<T>.Default.Equals(proven, second))
        {
            _forSecond++;
        }

        if (isAmbiguous)
        {
            AmbiguousCell ??= text.ToString();
        }
    }
}
