using CreditStream.Cli.Settings.Sections;

namespace CreditStream.Cli.Settings.Sources;

/// <summary>Reads the settings in environment variables, such as <c>CREDITSTREAM_MODEL__SIGMA</c>.</summary>
/// <remarks>
/// An unknown key in the file or a flag is an error. An unknown variable only gets a warning, because others set them
/// too: Kubernetes adds several for each Service whose name starts with the product's.
/// </remarks>
internal static class SettingVariables
{
    /// <summary>This variable names the settings file, and is not itself a setting.</summary>
    public const string Config = Prefix + "CONFIG";

    private const string Prefix = "CREDITSTREAM_";

    /// <summary>Variables under this prefix steer the test suite, which starts the product with them set.</summary>
    private const string TestPrefix = Prefix + "TEST_";

    /// <summary>A variable's name cannot hold a dot, so this stands for one.</summary>
    private const string Separator = "__";

    /// <returns>The settings, and a warning for each variable that has the prefix but is not a setting.</returns>
    public static (List<GivenSetting> Given, List<string> Warnings) Read(
        IReadOnlyDictionary<string, string> environment
    )
    {
        List<GivenSetting> given = [];
        List<string> warnings = [];
        foreach (var (name, value) in environment.OrderBy(variable => variable.Key, StringComparer.Ordinal))
        {
            if (value.Length == 0 || !IsMeantAsSetting(name))
            {
                continue;
            }

            var key = KeyOf(name);
            if (PassThroughSettings.Includes(key) || FileAnswers.Includes(key) || SettingTable.IsKnown(key))
            {
                given.Add(new GivenSetting(key, value, Place: $"the variable {name}"));
            }
            else
            {
                var nearest = SettingTable.NearestTo(key);
                warnings.Add($"{Problem.Show(name)} is not a setting. The nearest is {nearest}, or {NameOf(nearest)}.");
            }
        }

        return (given, warnings);
    }

    private static bool IsMeantAsSetting(string name)
    {
        var hasPrefix = name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);
        var isForTests = name.StartsWith(TestPrefix, StringComparison.Ordinal);
        return hasPrefix && !isForTests && name != Config;
    }

    private static string KeyOf(string name) =>
        name[Prefix.Length..].Replace(Separator, ".", StringComparison.Ordinal).ToLowerInvariant();

    private static string NameOf(string key) =>
        Prefix + key.Replace(".", Separator, StringComparison.Ordinal).ToUpperInvariant();
}
