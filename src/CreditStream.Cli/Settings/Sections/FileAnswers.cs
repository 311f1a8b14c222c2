using CreditStream.Files;
using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>files.*</c> settings whose keys name a kind of file, a field or a word.</summary>
internal static class FileAnswers
{
    /// <summary>Parts a list in one value. Headers have commas and semicolons in them far more often.</summary>
    public const char ListSeparator = '|';

    private static readonly string[] Sections = ["paths", "sheets", "columns", "values", "ignore", "only", "rename"];

    public static bool Includes(string key) =>
        key.Split('.', 3) is [var files, var section, _]
        && SettingKey.AreSame(files, "files")
        && Sections.Contains(section.ToLowerInvariant());

    /// <exception cref="UsageException">The key names no kind of file, or none of its fields.</exception>
    public static void Apply(GivenSetting given, AppSettings settings)
    {
        var parts = given.Key.Split('.', 3);
        var section = parts[1].ToLowerInvariant();
        var files = settings.Files;
        if (section == "rename")
        {
            settings.Files = files with { Renames = files.Renames.SetItem(Synonyms.Squash(parts[2]), given.Value) };
            return;
        }

        var kindAndRest = parts[2].Split('.', 2);
        var kind = FindKind(kindAndRest[0], given);
        var rest = kindAndRest.ElementAtOrDefault(1);
        var own = files.For(kind);
        var list = given.Value.Split(
            ListSeparator,
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        own = (section, rest) switch
        {
            ("paths", null) => own with { Paths = list },
            ("sheets", null) => own with { Sheets = list },
            ("ignore", null) => own with { Ignored = list },
            ("columns", _) => own with { Columns = own.Columns.SetItem(FindField(kind, rest, given), given.Value) },
            ("values", _) => own with { Values = own.Values.SetItem(FindField(kind, rest, given), given.Value) },
            ("only", not null) => own with { Only = own.Only.SetItem(rest, given.Value) },
            ("only", null) => throw given.UnknownKey($"Expected a header after {kind.Name} and a dot."),
            _ => throw given.UnknownKey($"Expected nothing after {kind.Name}."),
        };
        settings.Files = files with { ByKind = files.ByKind.SetItem(kind.Name, own) };
    }

    /// <summary>The keys and values in force.</summary>
    public static IEnumerable<(string Key, string Value)> ValuesOf(ReadOptions files)
    {
        var byKind = files.ByKind.SelectMany(each => ValuesOf(each.Key, each.Value)).Where(entry => entry.Value != "");
        var renames = files.Renames.Select(rename => (Key: $"files.rename.{rename.Key}", rename.Value));
        return byKind.Concat(renames).OrderBy(entry => entry.Key, StringComparer.Ordinal);
    }

    private static IEnumerable<(string Key, string Value)> ValuesOf(string kind, KindOptions options) =>
        [
            ($"files.paths.{kind}", string.Join(ListSeparator, options.Paths)),
            ($"files.sheets.{kind}", string.Join(ListSeparator, options.Sheets)),
            ($"files.ignore.{kind}", string.Join(ListSeparator, options.Ignored)),
            .. options.Columns.Select(each => ($"files.columns.{kind}.{each.Key}", each.Value)),
            .. options.Values.Select(each => ($"files.values.{kind}.{each.Key}", each.Value)),
            .. options.Only.Select(each => ($"files.only.{kind}.{each.Key}", each.Value)),
        ];

    private static FileKind FindKind(string name, GivenSetting given) =>
        FileKinds.All.FirstOrDefault(kind => SettingKey.AreSame(kind.Name, name))
        ?? throw given.UnknownKey(
            $"Expected a kind of file first: one of {string.Join(", ", FileKinds.All.Select(kind => kind.Name))}."
        );

    private static string FindField(FileKind kind, string? name, GivenSetting given)
    {
        var names = kind.Fields.Select(field => field.Name).ToList();
        return names.Find(field => SettingKey.AreSame(field, name ?? ""))
            ?? throw given.UnknownKey(
                $"Expected a field after {kind.Name} and a dot: one of {string.Join(", ", names)}."
            );
    }
}
