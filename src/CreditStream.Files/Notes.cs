namespace CreditStream.Files;

/// <summary>What the user should know about how files were read: every assumption, each said once.</summary>
internal sealed class Notes
{
    private readonly List<(string? Line, Notes? Section)> _entries = [];

    public IReadOnlyList<string> Lines => [.. _entries.SelectMany(entry => entry.Section?.Lines ?? [entry.Line!])];

    public void Add(string line)
    {
        if (!_entries.Contains((line, null)))
        {
            _entries.Add((line, null));
        }
    }

    /// <summary>Notes that another thread may add to, and that keep this place among the lines.</summary>
    public Notes Section()
    {
        var section = new Notes();
        _entries.Add((null, section));
        return section;
    }
}
