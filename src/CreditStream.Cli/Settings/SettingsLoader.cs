using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace CreditStream.Cli;

/// <summary>Gathers settings from the JSON file, then the environment, then flags. The last wins, and an unknown key is an error.</summary>
internal static class SettingsLoader
{
    private const string Prefix = "CREDITSTREAM_";

    /// <summary>Variables under this prefix steer the test suite, which starts the product with them set.</summary>
    private const string TestPrefix = Prefix + "TEST_";

    public static AppSettings Load(ParseResult parsed, IReadOnlyDictionary<string, string> environment, Secrets secrets)
    {
        var file = parsed.GetValue(SharedOptions.Config) ?? environment.GetValueOrDefault(Prefix + "CONFIG");
        List<(string Key, string Value, string Place)> given =
        [
            .. string.IsNullOrEmpty(file) ? [] : FromFile(file),
            .. environment
                .Where(variable => variable.Key.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) && variable.Value.Length > 0)
                .Where(variable => variable.Key != Prefix + "CONFIG" && !variable.Key.StartsWith(TestPrefix, StringComparison.Ordinal))
                .Select(variable => (variable.Key[Prefix.Length..].Replace("__", ".", StringComparison.Ordinal).ToLowerInvariant(), variable.Value, $"the variable {variable.Key}")),
            .. SharedOptions.SettingsIn(parsed),
        ];
        given.ForEach(setting => secrets.Note(setting.Key, setting.Value));

        var settings = new AppSettings();
        given.ForEach(setting => Apply(settings, setting.Key, setting.Value, setting.Place));
        return settings;
    }

    private static IEnumerable<(string, string, string)> FromFile(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return [.. new ConfigurationBuilder().AddJsonStream(stream).Build().AsEnumerable()
                .Where(entry => !string.IsNullOrEmpty(entry.Value) || (entry.Value is not null && Synonyms.Squash(entry.Key) == "topicprefix"))
                .Select(entry => (entry.Key.Replace(':', '.'), entry.Value is "True" or "False" ? entry.Value.ToLowerInvariant() : entry.Value!, path))];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException or JsonException)
        {
            // The parser's own message quotes the file, which may hold a password.
            throw new UsageException($"The settings file {path} cannot be read: "
                + (e is JsonException json ? $"its JSON is malformed at line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}." : e.Message));
        }
    }

    private static void Apply(AppSettings settings, string key, string value, string place)
    {
        var (section, rest) = key.Split('.', 2) is [var first, var second] ? (Synonyms.Squash(first), second) : ("", "");
        if (Array.Find(SettingTable.All, setting => Synonyms.Squash(setting.Key) == Synonyms.Squash(key)) is { } known)
        {
            if (!known.TrySet(settings, value))
            {
                throw new UsageException($"In {place}, {Problem.Invalid(known.Key, Secrets.IsSecret(known.Key) ? "(hidden)" : value, known.Expected).Detail}.");
            }
        }
        else if (section is "kafka" or "schemaregistry")
        {
            // Variable names cannot hold dots, and librdkafka has next to no keys with underscores.
            var name = rest is "log_level" ? rest : rest.Replace('_', '.').ToLowerInvariant();
            if (section == "kafka" && Connection.Reserved.Contains(name))
            {
                throw new UsageException($"In {place}, kafka.{name} cannot be set: {(name.Contains("broker") || name.Contains("bootstrap") ? "use --bootstrap" : "the delivery guarantees depend on it")}.");
            }

            (section == "kafka" ? settings.Kafka : settings.Registry)[name] = value;
        }
        else
        {
            var nearest = SettingTable.All.MinBy(setting => MathNet.Numerics.Distance.Manhattan(Letters(setting.Key), Letters(key)))!;
            throw new UsageException($"In {place}, {Problem.Show(key)} is not a setting. Did you mean {nearest.Key}? 'creditstream settings' lists them all.");
        }
    }

    private static double[] Letters(string key) => [.. Enumerable.Range('a', 26).Select(letter => (double)key.Count(c => char.ToLowerInvariant(c) == letter))];
}
