namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>alerts.issuers.ID.*</c> settings, which give one issuer its own alert thresholds.</summary>
internal static class IssuerThresholds
{
    private const string Prefix = "alerts.issuers.";

    /// <returns>Null if the key is not one of these.</returns>
    public static string? IssuerIn(string key) => SettingKey.IssuerIn(key, Prefix);

    public static IEnumerable<string> KeysOf(string issuer) =>
        AlertsSection.Thresholds.Select(threshold => KeyOf(issuer, threshold));

    public static IEnumerable<(string Key, object? Value)> ValuesOf(string issuer, AlertThresholds thresholds)
    {
        var settings = new AppSettings { Thresholds = thresholds };
        return AlertsSection.Thresholds.Select(threshold => (KeyOf(issuer, threshold), threshold.Get(settings)));
    }

    /// <summary>Lays one issuer's settings over the general thresholds.</summary>
    /// <exception cref="UsageException">A key or a value is wrong.</exception>
    public static AlertThresholds Read(IEnumerable<GivenSetting> issuerSettings, AlertThresholds general)
    {
        // The general settings do the parsing and checking, on a copy that holds only this issuer's values.
        var settings = new AppSettings { Thresholds = general };
        foreach (var given in issuerSettings)
        {
            // An error should name the issuer's key, and not the general one.
            var threshold = FindThreshold(given) with { Key = given.Key };
            threshold.Apply(given, settings);
        }

        return settings.Thresholds;
    }

    private static Setting FindThreshold(GivenSetting given)
    {
        var name = SettingKey.LastPart(given.Key);
        var found = Array.Find(AlertsSection.Thresholds, threshold => SettingKey.AreSame(NameOf(threshold), name));
        if (found is null)
        {
            var names = string.Join(", ", AlertsSection.Thresholds.Select(NameOf));
            throw given.UnknownKey($"An issuer can have its own {names}.");
        }

        return found;
    }

    private static string KeyOf(string issuer, Setting threshold) => $"{Prefix}{issuer}.{NameOf(threshold)}";

    private static string NameOf(Setting threshold) => SettingKey.LastPart(threshold.Key);
}
