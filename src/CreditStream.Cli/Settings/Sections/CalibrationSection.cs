namespace CreditStream.Cli.Settings.Sections;

/// <summary>The <c>calibration.*</c> settings, of the daily fit of each issuer's parameters.</summary>
internal static class CalibrationSection
{
    public static readonly Setting[] All =
    [
        Setting.Switch(
            "calibration.enabled",
            "Whether to fit each issuer's parameters at each close, as --calibrate does.",
            get: settings => settings.Calibration.IsOn,
            set: (settings, value) => settings.Calibration = settings.Calibration with { IsOn = value }
        ),
        Setting.WholeNumber(
            "calibration.window_days",
            "How many daily closes a fit uses.",
            min: 1,
            max: 260,
            get: settings => settings.Calibration.WindowDays,
            set: (settings, value) => settings.Calibration = settings.Calibration with { WindowDays = value }
        ),
        Setting.Number(
            "calibration.penalty",
            "What a large move of a parameter adds to a fit's mean squared error, in bp².",
            min: 0,
            max: 1e6,
            get: settings => settings.Calibration.Penalty,
            set: (settings, value) => settings.Calibration = settings.Calibration with { Penalty = value }
        ),
    ];
}
