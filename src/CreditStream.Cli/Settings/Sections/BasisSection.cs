namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>basis.*</c> settings, of the hazard curves and each bond's basis.</summary>
internal static class BasisSection
{
    public static readonly Setting[] All =
    [
        Setting.Switch(
            "basis.enabled",
            "Whether to publish each issuer's hazard curve and each bond's basis.",
            get: settings => settings.Basis.IsOn,
            set: (settings, value) => settings.Basis = settings.Basis with { IsOn = value }
        ),
        Setting.Number(
            "basis.interval_seconds",
            "The least time between a worker's rounds of working those out for the issuers that changed.",
            min: 0,
            max: 1e6,
            get: settings => settings.Basis.Interval.TotalSeconds,
            set: (settings, value) => settings.Basis = settings.Basis with { Interval = TimeSpan.FromSeconds(value) }
        ),
    ];
}
