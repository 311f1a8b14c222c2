using System.Text.RegularExpressions;
using CreditStream.Files.Inputs;
using CreditStream.Formats.Mappings;

namespace CreditStream.Files.Markets;

/// <summary>Finds a market folder's files by name. Case, spaces and punctuation do not matter.</summary>
internal static partial class FileSearch
{
    private static readonly string[] Extensions = [".csv", ".csv.gz", ".tsv", ".tsv.gz", ".txt", ".xlsx", ".xls"];

    /// <summary>The path of the one file with just this name and an extension that can be read, or null.</summary>
    /// <exception cref="BadFileException">There are several.</exception>
    public static string? Find(string directory, string name)
    {
        var paths = TablesIn(directory).FindAll(path => SuffixAfter(name, path) == "");
        if (paths.Count > 1)
        {
            var fileNames = string.Join(" and ", paths.Select(Path.GetFileName));
            throw new BadFileException(
                $"{directory} has {fileNames}; expected one file of {name}. Choose with --file {name}=NAME."
            );
        }

        return paths.SingleOrDefault();
    }

    /// <summary>The files that the user named for a kind, or else those whose names start with the kind's.</summary>
    public static List<string> FindAll(string directory, FileKind kind, ReadOptions options)
    {
        if (options.For(kind).Paths is [_, ..] patterns)
        {
            return [.. patterns.SelectMany(pattern => Matching(directory, pattern, kind)).Distinct()];
        }

        var further = TablesIn(directory)
            .Where(path => SuffixAfter(kind.Name, path) is [_, ..] suffix && !SpareCopy().IsMatch(suffix));
        return Find(directory, kind.Name) is { } main ? [main, .. further] : [.. further];
    }

    /// <summary>The files that could hold a table, in order of name.</summary>
    public static List<string> TablesIn(string directory) =>
        [.. Directory.EnumerateFiles(directory).Where(path => StemOf(path) is not null).Order(StringComparer.Ordinal)];

    /// <summary>A file's name without its extension, and without the kind's name if it starts with that.</summary>
    public static string DistinctPart(string fileName, string kindName) =>
        SuffixAfter(kindName, fileName) ?? StemOf(fileName) ?? fileName;

    private static List<string> Matching(string directory, string pattern, FileKind kind)
    {
        var path = Path.Combine(directory, pattern);
        var folder = Path.GetDirectoryName(path)!;
        var found = Directory.Exists(folder) ? Directory.GetFiles(folder, Path.GetFileName(path)) : [];
        if (found.Length == 0)
        {
            throw new BadFileException($"{path} is not there; expected the file that --file gives for {kind.Name}");
        }

        return [.. found.Order(StringComparer.Ordinal)];
    }

    /// <summary>Null for a file that holds no table.</summary>
    private static string? StemOf(string path)
    {
        // Hidden files and Excel's lock files, such as ~$bonds.xlsx, differ from the real one only in punctuation.
        var fileName = Path.GetFileName(path);
        var extension = Array.Find(Extensions, each => fileName.EndsWith(each, StringComparison.OrdinalIgnoreCase));
        return extension is not null && char.IsLetterOrDigit(fileName[0]) ? fileName[..^extension.Length] : null;
    }

    /// <summary>
    /// What follows a name in a file's own, as 2024 does in bonds-2024.csv. Null if it does not start so.
    /// </summary>
    private static string? SuffixAfter(string name, string path)
    {
        var stem = StemOf(path) ?? "";
        var squashed = Synonyms.Squash(name);
        for (var length = 1; length <= stem.Length; length++)
        {
            var endsWord = length == stem.Length || !char.IsLetter(stem[length]);
            if (endsWord && Synonyms.Squash(stem[..length]) == squashed)
            {
                return stem[length..].Trim(' ', '-', '_', '.');
            }
        }

        return null;
    }

    [GeneratedRegex(
        "(?<![a-z])(old|backup|bak|copy|orig|original|prev|previous|draft)(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SpareCopy();
}
