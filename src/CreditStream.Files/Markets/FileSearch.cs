using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Markets;

/// <summary>Finds a market folder's files by name. Case, spaces and punctuation do not matter.</summary>
internal static class FileSearch
{
    private static readonly string[] Extensions = [".csv", ".csv.gz", ".tsv", ".tsv.gz", ".txt", ".xlsx", ".xls"];

    /// <summary>The path of the one file with this name and an extension that can be read, or null.</summary>
    /// <exception cref="BadFileException">There are several.</exception>
    public static string? Find(string directory, string name)
    {
        var paths = Directory.EnumerateFiles(directory).Where(path => HasName(path, name)).Order().ToList();
        if (paths.Count > 1)
        {
            var fileNames = string.Join(" and ", paths.Select(Path.GetFileName));
            throw new BadFileException($"{directory} has {fileNames}; expected one file of {name}");
        }

        return paths.SingleOrDefault();
    }

    private static bool HasName(string path, string name)
    {
        var fileName = Path.GetFileName(path);

        // Hidden files and Excel's lock files, such as ~$bonds.xlsx, differ from the real one only in punctuation.
        if (!char.IsLetter(fileName[0]))
        {
            return false;
        }

        var extension = Array.Find(Extensions, each => fileName.EndsWith(each, StringComparison.OrdinalIgnoreCase));
        return extension is not null && Synonyms.Squash(fileName[..^extension.Length]) == Synonyms.Squash(name);
    }
}
