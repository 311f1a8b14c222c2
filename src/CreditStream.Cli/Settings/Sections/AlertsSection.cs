using CreditStream.Formats.Encodings;

namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>alerts.*</c> settings, which decide when an alert opens and closes.</summary>
internal static class AlertsSection
{
    /// <summary>These can also be set for one issuer, as <c>alerts.issuers.ID.min_bp</c> and so on.</summary>
    public static readonly Setting[] Thresholds =
    [
        Setting.Number(
            "alerts.min_bp",
            "The least rise of the non-default spread that counts as a sudden squeeze.",
            min: 0.1,
            max: 100_000,
            get: settings => settings.Thresholds.MinBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MinBp = value }
        ),
        Setting.Number(
            "alerts.min_sigmas",
            "A sudden squeeze must also be at least this many times the issuer's noise.",
            min: 0,
            max: 1000,
            get: settings => settings.Thresholds.MinSigmas,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MinSigmas = value }
        ),
        Setting.Number(
            "alerts.slow_min_bp",
            "The least rise over the slow baseline that counts as a squeeze.",
            min: 0.1,
            max: 100_000,
            get: settings => settings.Thresholds.SlowMinBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { SlowMinBp = value }
        ),
        Setting.Number(
            "alerts.critical_bp",
            "The excess over the baseline that makes an alert critical.",
            min: 0,
            max: 100_000,
            get: settings => settings.Thresholds.CriticalBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { CriticalBp = value }
        ),
        Setting.Number(
            "alerts.max_non_default_bp",
            "An absolute level of the non-default spread that opens an alert.",
            min: -10_000,
            max: 100_000,
            get: settings => settings.Thresholds.MaxNonDefaultBp,
            set: (settings, value) => settings.Thresholds = settings.Thresholds with { MaxNonDefaultBp = value }
        ),
        Setting.Number(
            "alerts.max_liquidity_bp",
            "An absolute level of the liquidity spread that opens an alert.",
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
            "How many observations an issuer needs before a spike alert can open.",
            min: 2,
            max: 1_000_000,
            get: settings => settings.Alerts.WarmUp,
            set: (settings, value) => settings.Alerts = settings.Alerts with { WarmUp = value }
        ),
        Setting.Number(
            "alerts.memory_minutes",
            "The memory of the recent baseline. It is never under five observations.",
            min: 0.01,
            max: 1e7,
            get: settings => settings.Alerts.Memory.TotalMinutes,
            set: (settings, value) => settings.Alerts = settings.Alerts with { Memory = TimeSpan.FromMinutes(value) }
        ),
        Setting.Number(
            "alerts.slow_memory_days",
            "The mean age of the closes in the slow baseline.",
            min: 1,
            max: 36_500,
            get: settings => settings.Alerts.SlowMemory.TotalDays,
            set: (settings, value) => settings.Alerts = settings.Alerts with { SlowMemory = TimeSpan.FromDays(value) }
        ),
        Setting.Text(
            "alerts.not_before",
            "No alert opens before this UTC date or time. Set it so that loading history pages nobody.",
            expected: "a date such as 2025-01-06, or a time such as 2025-01-06T08:00:00Z",
            isValid: text => ParseTime(text) is not null,
            get: settings => settings.Alerts.NotBefore == default ? null : Problem.Show(settings.Alerts.NotBefore),
            set: (settings, text) => settings.Alerts = settings.Alerts with { NotBefore = ParseTime(text)!.Value }
        ),
        Setting.WholeNumber(
            "alerts.confirm_quotes",
            "How many quotes of the bonds, and of the CDS, confirm a move.",
            min: 1,
            max: 100_000,
            get: settings => settings.Alerts.ConfirmQuotes,
            set: (settings, value) => settings.Alerts = settings.Alerts with { ConfirmQuotes = value }
        ),
        Setting.Number(
            "alerts.confirm_hours",
            "A single quote also confirms a move if it comes this long after the move began.",
            min: 0,
            max: 100_000,
            get: settings => settings.Alerts.ConfirmAfter.TotalHours,
            set: (settings, value) =>
                settings.Alerts = settings.Alerts with { ConfirmAfter = TimeSpan.FromHours(value) }
        ),
        Setting.Number(
            "alerts.quiet_cds_minutes",
            "The least time that an alert waits for a silent CDS.",
            min: 0,
            max: 1e7,
            get: settings => settings.Alerts.QuietCds.TotalMinutes,
            set: (settings, value) => settings.Alerts = settings.Alerts with { QuietCds = TimeSpan.FromMinutes(value) }
        ),
        Setting.Number(
            "alerts.max_open_days",
            "After this long, an open squeeze that is under the slow threshold becomes the baseline.",
            min: 0.001,
            max: 36_500,
            get: settings => settings.Alerts.MaxOpen.TotalDays,
            set: (settings, value) => settings.Alerts = settings.Alerts with { MaxOpen = TimeSpan.FromDays(value) }
        ),
    ];

    private static DateTime? ParseTime(string text)
    {
        if (IsoText.TryParseDate(text, out var date))
        {
            return date.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc);
        }

        return IsoText.TryParseTime(text, out var time) ? time : null;
    }
}
