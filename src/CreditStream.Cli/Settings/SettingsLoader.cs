using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace CreditStream.Cli;

/// <summary>Gathers settings from the JSON file, then the environment, then flags. The last wins.</summary>
/// <remarks>
/// An unknown key in the file or a flag is an error. An unknown variable only gets a warning, because others set them
/// too: Kubernetes adds several for each Service whose name starts with the product's.
/// </remarks>
internal static class SettingsLoader
{
    private const string Prefix = "CREDITSTREAM_";
    private const string IssuerSection = "alerts.issuers.";

    /// <summary>Variables under this prefix steer the test suite, which starts the product with them set.</summary>
    private const string TestPrefix = Prefix + "TEST_";

    public static AppSettings Load(ParseResult parsed, IReadOnlyDictionary<string, string> environment, Secrets secrets)
    {
        var file = parsed.GetValue(SharedOptions.Config) ?? environment.GetValueOrDefault(Prefix + "CONFIG");
        var settings = parsed.CommandResult.Command.Name == "demo" ? DemoCommand.Defaults() : new AppSettings();
        List<(string Key, string Value, string Place)> given =
        [
            .. string.IsNullOrEmpty(file) ? [] : FromFile(file),
            .. FromEnvironment(environment, settings.Warnings),
            .. SharedOptions.SettingsIn(parsed),
        ];
        given.ForEach(setting => secrets.Note(setting.Key, setting.Value));

        var bySovereign = given.ToLookup(
            setting => IssuerOf(QuantoSettings.Section, setting.Key),
            StringComparer.OrdinalIgnoreCase
        );
        var byIssuer = bySovereign[null]
            .ToLookup(setting => IssuerOf(IssuerSection, setting.Key), StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value, place) in byIssuer[null])
        {
            Apply(settings, key, value, place);
        }

        // Variable names lose their letter case on the way, so issuers match without it.
        settings.Alerts = settings.Alerts with
        {
            ByIssuer = byIssuer
                .Where(own => own.Key is not null)
                .ToDictionary(
                    own => own.Key!,
                    own => ThresholdsOf(own, settings.Thresholds),
                    StringComparer.OrdinalIgnoreCase
                ),
        };
        settings.Quanto = bySovereign
            .Where(own => own.Key is not null)
            .ToDictionary(own => own.Key!, own => QuantoSettings.Read(own.Key!, own));
        settings.Model = settings.Model with
        {
            Quanto =
                settings.Quanto.Count == 0
                    ? null
                    : settings.Quanto.ToDictionary(
                        own => own.Key,
                        own => own.Value.Rule,
                        StringComparer.OrdinalIgnoreCase
                    ),
        };
        return settings;
    }

    private static List<(string, string, string)> FromEnvironment(
        IReadOnlyDictionary<string, string> environment,
        List<string> warnings
    )
    {
        List<(string, string, string)> known = [];
        foreach (var (name, value) in environment.OrderBy(variable => variable.Key, StringComparer.Ordinal))
        {
            var isOurs = name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) && value.Length > 0;
            if (!isOurs || name == Prefix + "CONFIG" || name.StartsWith(TestPrefix, StringComparison.Ordinal))
            {
                continue;
            }

            var key = name[Prefix.Length..].Replace("__", ".", StringComparison.Ordinal).ToLowerInvariant();
            var candidates = KeysLike(key);
            if (
                PassThroughSection(key) is not null
                || candidates.Exists(candidate => Synonyms.Squash(candidate) == Synonyms.Squash(key))
            )
            {
                known.Add((key, value, $"the variable {name}"));
                continue;
            }

            var nearest = Spelling.Nearest(key, candidates);
            var asVariable = Prefix + nearest.Replace(".", "__", StringComparison.Ordinal).ToUpperInvariant();
            warnings.Add($"{Problem.Show(name)} is not a setting. The nearest is {nearest}, or {asVariable}.");
        }

        return known;
    }

    /// <summary>The real keys that a key could be: those of one issuer if it names an issuer, and otherwise the general ones.</summary>
    private static List<string> KeysLike(string key)
    {
        if (IssuerOf(QuantoSettings.Section, key) is { } sovereign)
        {
            return [.. QuantoSettings.Names.Select(name => $"{QuantoSettings.Section}{sovereign}.{name}")];
        }

        return IssuerOf(IssuerSection, key) is { } issuer
            ? [.. SettingTable.Thresholds.Select(setting => $"{IssuerSection}{issuer}{setting.Key["alerts".Length..]}")]
            : [.. SettingTable.All.Select(setting => setting.Key)];
    }

    /// <summary>The section, squashed, if the key is one for a library to judge.</summary>
    private static string? PassThroughSection(string key) =>
        key.Split('.', 2) is [var first, _] && Synonyms.Squash(first) is "kafka" or "schemaregistry"
            ? Synonyms.Squash(first)
            : null;

    /// <summary>An issuer's id may itself hold dots.</summary>
    private static string? IssuerOf(string section, string key) =>
        key.StartsWith(section, StringComparison.OrdinalIgnoreCase) && key.LastIndexOf('.') > section.Length
            ? key[section.Length..key.LastIndexOf('.')]
            : null;

    private static AlertThresholds ThresholdsOf(
        IEnumerable<(string Key, string Value, string Place)> own,
        AlertThresholds global
    )
    {
        var settings = new AppSettings { Thresholds = global };
        foreach (var (key, value, place) in own)
        {
            var known = Find(SettingTable.Thresholds, "alerts" + key[key.LastIndexOf('.')..])
                ?? throw new UsageException(
                    $"In {place}, {Problem.Show(key)} is not a setting. An issuer can have its own {string.Join(", ", SettingTable.Thresholds.Select(setting => setting.Key["alerts.".Length..]))}."
                );
            Set(known with { Key = key }, settings, value, place);
        }

        return settings.Thresholds;
    }

    private static Setting? Find(Setting[] settings, string key) =>
        Array.Find(settings, setting => Synonyms.Squash(setting.Key) == Synonyms.Squash(key));

    private static void Set(Setting setting, AppSettings settings, string value, string place)
    {
        if (!setting.TrySet(settings, value))
        {
            throw new UsageException(
                $"In {place}, {Problem.Invalid(setting.Key, Secrets.IsSecret(setting.Key) ? "(hidden)" : value, setting.Expected).Detail}."
            );
        }
    }

    private static IEnumerable<(string, string, string)> FromFile(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return
            [
                .. new ConfigurationBuilder()
                    .AddJsonStream(stream)
                    .Build()
                    .AsEnumerable()
                    .Where(entry =>
                        !string.IsNullOrEmpty(entry.Value)
                        || (entry.Value is not null && Synonyms.Squash(entry.Key) == "topicprefix")
                    )
                    .Select(entry =>
                        (
                            entry.Key.Replace(':', '.'),
                            entry.Value is "True" or "False" ? entry.Value.ToLowerInvariant() : entry.Value!,
                            path
                        )
                    ),
            ];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException or JsonException)
        {
            // The parser's own message quotes the file, which may hold a password.
            throw new UsageException(
                $"The settings file {path} cannot be read: "
                    + (
                        e is JsonException json
                            ? $"its JSON is malformed at line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}."
                            : e.Message
                    )
            );
        }
    }

    private static void Apply(AppSettings settings, string key, string value, string place)
    {
        if (Find(SettingTable.All, key) is { } known)
        {
            Set(known, settings, value, place);
        }
        else if (PassThroughSection(key) is { } section)
        {
            var rest = key.Split('.', 2)[1];

            // Variable names cannot hold dots, and librdkafka has next to no keys with underscores.
            var name = rest is "log_level" ? rest : rest.Replace('_', '.').ToLowerInvariant();
            if (section == "kafka" && Connection.Reserved.Contains(name))
            {
                throw new UsageException(
                    $"In {place}, kafka.{name} cannot be set: {(name.Contains("broker") || name.Contains("bootstrap") ? "use --bootstrap" : "the delivery guarantees depend on it")}."
                );
            }

            (section == "kafka" ? settings.Kafka : settings.Registry)[name] = value;
        }
        else
        {
            var nearest = Spelling.Nearest(key, KeysLike(key));
            throw new UsageException(
                $"In {place}, {Problem.Show(key)} is not a setting. Did you mean {nearest}? 'creditstream settings' lists them all."
            );
        }
    }
}
