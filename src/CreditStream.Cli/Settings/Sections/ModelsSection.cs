using CreditStream.Models;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>models.*</c> settings, of the second-opinion models.</summary>
internal static class ModelsSection
{
    /// <summary><c>--models</c> turns all of these on. Each model in the catalog gets one automatically.</summary>
    public static readonly Setting[] Switches =
    [
        Setting.Switch(
            "models.common_factor",
            "Whether to run the common-factor second opinion. "
                + "It gives loadings and a market index, and judges each alert against the market.",
            get: settings => settings.Opinions.CommonFactor,
            set: (settings, value) => settings.Opinions = settings.Opinions with { CommonFactor = value }
        ),
        .. ModelCatalog.All.Select(SwitchFor),
    ];

    public static readonly Setting[] All =
    [
        .. Switches,
        Setting.Number(
            "models.interval_seconds",
            "The least time between two of a worker's views of an issuer.",
            min: 0.1,
            max: 86_400,
            get: settings => settings.Opinions.Interval.TotalSeconds,
            set: (settings, value) =>
                settings.Opinions = settings.Opinions with { Interval = TimeSpan.FromSeconds(value) }
        ),
        Setting.Number(
            "models.timeout_seconds",
            "How long one model may take over one issuer.",
            min: 0.001,
            max: 86_400,
            get: settings => settings.Opinions.Timeout.TotalSeconds,
            set: (settings, value) =>
                settings.Opinions = settings.Opinions with { Timeout = TimeSpan.FromSeconds(value) }
        ),
    ];

    private static Setting SwitchFor(IIssuerModel model) =>
        Setting.Switch(
            $"models.{model.Name.Replace('-', '_')}",
            $"Whether to give the {model.Name} model's view of each issuer.",
            get: settings => settings.Opinions.IssuerModels.Contains(model),
            set: (settings, value) => settings.Opinions = settings.Opinions.With(model, value)
        );
}
