using CreditStream.Cli.Settings;
using CreditStream.Cli.Settings.Sections;

namespace CreditStream.Cli.Terminal;

/// <summary>The settings in force, in columns of key, value and meaning, with secrets hidden.</summary>
internal sealed class SettingsListing(AppSettings settings, Secrets secrets)
{
    private const int ValueWidth = 14;

    private static readonly int KeyWidth = SettingTable.All.Max(setting => setting.Key.Length);

    public IEnumerable<string> Lines() =>
        [
            .. SettingTable.All.Select(setting => Line(setting.Key, setting.Get(settings), setting.Meaning)),
            .. FileAnswers
                .ValuesOf(settings.Files)
                .Select(answer => Line(answer.Key, answer.Value, "For reading files.")),
            .. IssuerThresholdLines(),
            .. QuantoLines(),
            .. PassThroughLines("kafka", settings.Kafka, "Passed to librdkafka."),
            .. PassThroughLines("schema_registry", settings.Registry, "Passed to the registry's client."),
        ];

    private IEnumerable<string> IssuerThresholdLines()
    {
        foreach (var (issuer, thresholds) in settings.Alerts.ByIssuer)
        {
            foreach (var (key, value) in IssuerThresholds.ValuesOf(issuer, thresholds))
            {
                yield return Line(key, value, "For this issuer.");
            }
        }
    }

    private IEnumerable<string> QuantoLines()
    {
        foreach (var (issuer, quanto) in settings.Quanto)
        {
            foreach (var (key, value) in quanto.ValuesOf(issuer))
            {
                yield return Line(key, value, "For converting this issuer's CDS.");
            }
        }
    }

    private IEnumerable<string> PassThroughLines(string section, Dictionary<string, string> values, string meaning)
    {
        // An empty section still gets a line, so that the user learns of it.
        if (values.Count == 0)
        {
            yield return Line($"{section}.*", null, meaning);
        }

        foreach (var (name, value) in values)
        {
            yield return Line($"{section}.{name}", value, meaning);
        }
    }

    private string Line(string key, object? value, string meaning)
    {
        var shownValue = Show(key, value);
        return $"{key.PadRight(KeyWidth)}  {shownValue.PadRight(ValueWidth)}  {meaning}";
    }

    private string Show(string key, object? value)
    {
        if (value is null)
        {
            return "-";
        }

        if (Secrets.IsSecret(key))
        {
            return Secrets.Placeholder;
        }

        // A value that is no secret may hold one, as a URL holds a password.
        return secrets.Hide($"{value}");
    }
}
