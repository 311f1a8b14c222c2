namespace CreditStream.Files;

/// <summary>What the user should know about how files were read: every assumption, each said once.</summary>
internal sealed class Notes
{
    private readonly List<Entry> _entries = [];

    public IReadOnlyList<string> Lines => [.. _entries.SelectMany(entry => entry.Lines)];

    public void Add(string line)
    {
        var entry = new Entry(line, Section: null);
        if (!_entries.Contains(entry))
        {
            _entries.Add(entry);
        }
    }

    /// <summary>Adds a section that another thread may write to. Its lines keep this place among the others.</summary>
    public Notes AddSection()
    {
        var section = new Notes();
        _entries.Add(new Entry(Line: null, section));
        return section;
    }

    /// <summary>Either one line or a section.</summary>
    private readonly record struct Entry(string? Line, Notes? Section)
    {
        public IReadOnlyList<string> Lines => Section?.Lines ?? [Line!];
    }
}
