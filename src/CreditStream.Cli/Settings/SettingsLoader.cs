using CreditStream.Cli.Settings.Sections;
using CreditStream.Cli.Settings.Sources;

namespace CreditStream.Cli.Settings;

/// <summary>Gathers settings from the JSON file, then the environment, then flags. The last wins.</summary>
internal static class SettingsLoader
{
    /// <summary>Variable names lose their letter case on the way, so issuers match without it.</summary>
    private static readonly StringComparer IssuerComparer = StringComparer.OrdinalIgnoreCase;

    /// <param name="settings">The defaults, which are changed in place.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="environment">The environment variables.</param>
    /// <param name="secrets">Is given the secret values before any is checked, so that an error can hide them.</param>
    /// <returns>What is wrong with each environment variable that was ignored.</returns>
    /// <exception cref="UsageException">A value is wrong, or the file or a flag has an unknown key.</exception>
    public static IReadOnlyList<string> LoadInto(
        AppSettings settings,
        ParseResult parsed,
        IReadOnlyDictionary<string, string> environment,
        Secrets secrets
    )
    {
        List<GivenSetting> given = [];
        var path = parsed.GetValue(SettingFlags.Config) ?? environment.GetValueOrDefault(SettingVariables.Config);
        if (!string.IsNullOrEmpty(path))
        {
            given.AddRange(SettingsFile.Read(path));
        }

        var (variables, warnings) = SettingVariables.Read(environment);
        given.AddRange(variables);
        given.AddRange(SettingFlags.Read(parsed));
        foreach (var setting in given)
        {
            secrets.Collect(setting.Key, setting.Value);
        }

        // The general settings go first, because an issuer's own thresholds start from the general ones.
        foreach (var setting in given.Where(IsGeneral))
        {
            ApplyGeneral(setting, settings);
        }

        ApplyIssuerThresholds(given, settings);
        ApplyQuantoTerms(given, settings);
        return warnings;
    }

    private static bool IsGeneral(GivenSetting given) =>
        IssuerThresholds.IssuerIn(given.Key) is null && QuantoSettings.IssuerIn(given.Key) is null;

    private static void ApplyGeneral(GivenSetting given, AppSettings settings)
    {
        if (SettingTable.Find(given.Key) is { } known)
        {
            known.Apply(given, settings);
            return;
        }

        if (FileAnswers.Includes(given.Key))
        {
            FileAnswers.Apply(given, settings);
            return;
        }

        if (PassThroughSettings.Includes(given.Key))
        {
            PassThroughSettings.Apply(given, settings);
            return;
        }

        var nearest = SettingTable.NearestTo(given.Key);
        throw given.UnknownKey($"Did you mean {nearest}? 'creditstream settings' lists them all.");
    }

    private static void ApplyIssuerThresholds(List<GivenSetting> given, AppSettings settings)
    {
        var byIssuer = new Dictionary<string, AlertThresholds>(IssuerComparer);
        foreach (var issuerSettings in GroupByIssuer(given, IssuerThresholds.IssuerIn))
        {
            byIssuer.Add(issuerSettings.Key, IssuerThresholds.Read(issuerSettings, settings.Thresholds));
        }

        settings.Alerts = settings.Alerts with { ByIssuer = byIssuer };
    }

    private static void ApplyQuantoTerms(List<GivenSetting> given, AppSettings settings)
    {
        var rules = new Dictionary<string, QuantoRule>(IssuerComparer);
        foreach (var issuerSettings in GroupByIssuer(given, QuantoSettings.IssuerIn))
        {
            var issuer = issuerSettings.Key;
            var quanto = QuantoSettings.Read(issuer, issuerSettings);
            settings.Quanto.Add(issuer, quanto);
            rules.Add(issuer, quanto.Rule);
        }

        settings.Engine = settings.Engine with { Quanto = rules.Count > 0 ? rules : null };
    }

    private static IEnumerable<IGrouping<string, GivenSetting>> GroupByIssuer(
        List<GivenSetting> given,
        Func<string, string?> issuerIn
    )
    {
        var withIssuer = given.Where(setting => issuerIn(setting.Key) is not null);
        return withIssuer.GroupBy(setting => issuerIn(setting.Key)!, IssuerComparer);
    }
}
