namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>alerts.*</c> settings, which decide when an alert opens and closes.</summary>
internal static class AlertsSection
{
    /// <summary>These can also be set for one issuer, as <c>alerts.issuers.ID.min_bp</c> and so on.</summary>
    public static readonly Setting[] Thresholds =
    [
        Setting.Number(
            "alerts.min_bp",
            "The least excess of non-default spread that is a spike,",
            min: 0.1,
            max: 100_000,
            get: settings => settings.Thresholds.MinBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MinBp = value }
        ),
        Setting.Number(
            "alerts.min_sigmas",
            "and the least in multiples of the issuer's noise.",
            min: 0,
            max: 1000,
            get: settings => settings.Thresholds.MinSigmas,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MinSigmas = value }
        ),
        Setting.Number(
            "alerts.critical_bp",
            "The excess that makes an alert critical.",
            min: 0,
            max: 100_000,
            get: settings => settings.Thresholds.CriticalBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { CriticalBp = value }
        ),
        Setting.Number(
            "alerts.max_non_default_bp",
            "An absolute level of non-default spread that alerts.",
            min: -10_000,
            max: 100_000,
            get: settings => settings.Thresholds.MaxNonDefaultBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MaxNonDefaultBp = value }
        ),
        Setting.Number(
            "alerts.max_liquidity_bp",
            "An absolute level of liquidity spread that alerts.",
            min: -10_000,
            max: 1e6,
            get: settings => settings.Thresholds.MaxLiquidityBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MaxLiquidityBp = value }
        ),
    ];

    public static readonly Setting[] All =
    [
        .. Thresholds,
        Setting.WholeNumber(
            "alerts.warm_up",
            "Observations before a spike can open.",
            min: 2,
            max: 1_000_000,
            get: settings => settings.Alerts.WarmUp,
            set: (settings, value) => settings.Alerts = settings.Alerts with { WarmUp = value }
        ),
        Setting.Number(
            "alerts.memory_minutes",
            "The baseline's memory; at least five observations.",
            min: 0.01,
            max: 1e7,
            get: settings => settings.Alerts.Memory.TotalMinutes,
            set: (settings, value) => settings.Alerts = settings.Alerts with { Memory = TimeSpan.FromMinutes(value) }
        ),
        Setting.WholeNumber(
            "alerts.confirm_quotes",
            "Quotes of each market that confirm a move,",
            min: 1,
            max: 100_000,
            get: settings => settings.Alerts.ConfirmQuotes,
            set: (settings, value) => settings.Alerts = settings.Alerts with { ConfirmQuotes = value }
        ),
        Setting.Number(
            "alerts.confirm_hours",
            "or one quote this long after it began.",
            min: 0,
            max: 100_000,
            get: settings => settings.Alerts.ConfirmAfter.TotalHours,
            set: (settings, value) =>
                settings.Alerts = settings.Alerts with { ConfirmAfter = TimeSpan.FromHours(value) }
        ),
        Setting.Number(
            "alerts.quiet_cds_minutes",
            "The least wait for a silent CDS.",
            min: 0,
            max: 1e7,
            get: settings => settings.Alerts.QuietCds.TotalMinutes,
            set: (settings, value) => settings.Alerts = settings.Alerts with { QuietCds = TimeSpan.FromMinutes(value) }
        ),
        Setting.Number(
            "alerts.max_open_days",
            "When an open spike becomes the baseline.",
            min: 0.001,
            max: 36_500,
            get: settings => settings.Alerts.MaxOpen.TotalDays,
            set: (settings, value) => settings.Alerts = settings.Alerts with { MaxOpen = TimeSpan.FromDays(value) }
        ),
    ];
}
