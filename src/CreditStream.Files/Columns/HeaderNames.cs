using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Columns;

/// <summary>A header row, in which names are looked up without regard to case, spaces or punctuation.</summary>
internal sealed class HeaderNames(string[] cells)
{
    private readonly string[] _names = Array.ConvertAll(cells, Synonyms.Squash);

    /// <summary>The first column with this name, or null.</summary>
    public int? Find(string name)
    {
        var index = Array.IndexOf(_names, Synonyms.Squash(name));
        return index >= 0 ? index : null;
    }

    /// <summary>The column with the first of these names that the header has, or null.</summary>
    public int? FindFirst(IEnumerable<string> names) => names.Select(Find).FirstOrDefault(index => index is not null);

    public bool HasAll(params string[] names) => names.All(name => Find(name) is not null);

    public bool IsNamed(int index, string name) => _names[index] == Synonyms.Squash(name);

    /// <summary>Whether another column has the same name as this one.</summary>
    public bool IsRepeated(int index) => _names.Count(name => name == _names[index]) > 1;
}
