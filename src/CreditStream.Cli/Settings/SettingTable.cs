using CreditStream.Cli.Settings.Sections;

namespace CreditStream.Cli.Settings;

/// <summary>Every setting, except those of one issuer and those that are passed through to a library.</summary>
/// <remarks>
/// To add a setting, add an entry to its section's file and a row to docs/settings.md. The entry alone makes it work in
/// the settings file, the environment and <c>--set</c>, and lists it in <c>creditstream settings</c>.
/// </remarks>
internal static class SettingTable
{
    /// <summary>The settings in the order in which they are listed.</summary>
    public static readonly Setting[] All =
    [
        .. GeneralSection.All,
        .. HttpSection.All,
        .. HistorySection.All,
        .. WebhookSection.All,
        .. SchemaRegistrySection.All,
        .. FilesSection.All,
        .. ModelSection.All,
        .. CalibrationSection.All,
        .. BasisSection.All,
        .. ModelsSection.All,
        .. AlertsSection.All,
        .. WorkerSection.All,
        .. MetricsSection.All,
        .. LogSection.All,
    ];

    public static Setting? Find(string key) => Array.Find(All, setting => SettingKey.AreSame(setting.Key, key));

    /// <summary>Whether a key is in the table, or is one that an issuer can have.</summary>
    public static bool IsKnown(string key) => CandidatesFor(key).Any(known => SettingKey.AreSame(known, key));

    /// <summary>The real key that an unknown one was most likely meant to be.</summary>
    public static string NearestTo(string key) => Spelling.Nearest(key, CandidatesFor(key));

    /// <summary>The keys of one issuer if this key names an issuer, and otherwise those in the table.</summary>
    private static IEnumerable<string> CandidatesFor(string key)
    {
        if (QuantoSettings.IssuerIn(key) is { } quantoIssuer)
        {
            return QuantoSettings.KeysOf(quantoIssuer);
        }

        if (IssuerThresholds.IssuerIn(key) is { } alertIssuer)
        {
            return IssuerThresholds.KeysOf(alertIssuer);
        }

        return All.Select(setting => setting.Key);
    }
}
