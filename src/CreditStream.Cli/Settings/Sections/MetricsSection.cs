namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>metrics.*</c> settings, of what Prometheus is given.</summary>
internal static class MetricsSection
{
    public static readonly Setting[] All =
    [
        Setting.WholeNumber(
            "metrics.max_issuers",
            "How many issuers of a worker get gauges of their own.",
            min: 0,
            max: 100_000,
            get: settings => settings.MaxIssuerSeries,
            set: (settings, value) => settings.MaxIssuerSeries = value
        ),
    ];
}
