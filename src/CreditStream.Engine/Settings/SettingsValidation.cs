namespace CreditStream.Engine.Settings;

/// <summary>
/// The checks on settings. They allow whatever the engine can work with, such as an endless limit, and so are wider
/// than the command line's. Ranges are written so that NaN fails them.
/// </summary>
internal static class SettingsValidation
{
    /// <summary>This age can still be added to any quote's time without passing the year 9999.</summary>
    private static readonly TimeSpan LongestBondAge = TimeSpan.FromDays(7000 * 365);

    /// <summary>The first setting that is wrong, or null.</summary>
    public static Problem? Check(EngineSettings settings) =>
        Check(settings.Cir)
        ?? Validation.Range(nameof(settings.Eta), settings.Eta, 0, Limits.MaxEta)
        ?? Validation.Recovery(nameof(settings.Recovery), settings.Recovery)
        ?? Choice(nameof(settings.Premium), settings.Premium)
        ?? Choice(nameof(settings.Counterparty), settings.Counterparty)
        ?? AtLeast(nameof(settings.MinAmountOutstanding), settings.MinAmountOutstanding, 0)
        ?? BondAge(settings.MaxBondAge)
        ?? NotNegative(nameof(settings.MaxCdsAge), settings.MaxCdsAge)
        ?? AtLeast(nameof(settings.HoldBp), settings.HoldBp, 0)
        ?? AtLeast(nameof(settings.HoldShare), settings.HoldShare, 0)
        ?? AtLeast(nameof(settings.CurveHistory), settings.CurveHistory, 1)
        ?? NotNegative(nameof(settings.LongstaffInterval), settings.LongstaffInterval)
        ?? Check(settings.Alerts)
        ?? Check(settings.Calibration);

    private static Problem? Check(CalibrationSettings? calibration) =>
        calibration is null
            ? Problem.Missing("Calibration", "a value, even one that is off")
            : AtLeast("Calibration.WindowDays", calibration.WindowDays, 1)
                ?? AtLeast("Calibration.Penalty", calibration.Penalty, 0);

    private static Problem? Check(CirParameters? cir) =>
        cir is null
            ? Problem.Missing("Cir", "parameters, such as CirParameters.Default")
            : Validation.Range("Cir.Alpha", cir.Alpha, 0, Limits.MaxAlpha)
                ?? Validation.Range("Cir.Beta", cir.Beta, 0, Limits.MaxBeta)
                ?? Validation.Range("Cir.Sigma", cir.Sigma, 0, Limits.MaxSigma);

    private static Problem? Check(AlertSettings? alerts)
    {
        if (alerts?.ByIssuer is null)
        {
            return Problem.Missing(alerts is null ? "Alerts" : "Alerts.ByIssuer", "a value, even an empty one");
        }

        return AtLeast("Alerts.WarmUp", alerts.WarmUp, 0)
            ?? Positive("Alerts.Memory", alerts.Memory)
            ?? Positive("Alerts.SlowMemory", alerts.SlowMemory)
            ?? AtLeast("Alerts.ConfirmQuotes", alerts.ConfirmQuotes, 1)
            ?? NotNegative("Alerts.ConfirmAfter", alerts.ConfirmAfter)
            ?? NotNegative("Alerts.QuietCds", alerts.QuietCds)
            ?? Positive("Alerts.MaxOpen", alerts.MaxOpen)
            ?? Check("Alerts.Thresholds", alerts.Thresholds)
            ?? alerts
                .ByIssuer.Select(own => Check($"Alerts.ByIssuer[{Problem.Show(own.Key)}]", own.Value))
                .FirstOrDefault(problem => problem is not null);
    }

    private static Problem? Check(string name, AlertThresholds? thresholds) =>
        thresholds is null
            ? Problem.Missing(name, "thresholds")
            : AtLeast($"{name}.MinBp", thresholds.MinBp, 0)
                ?? AtLeast($"{name}.MinSigmas", thresholds.MinSigmas, 0)
                ?? AtLeast($"{name}.SlowMinBp", thresholds.SlowMinBp, 0)
                ?? AtLeast($"{name}.CriticalBp", thresholds.CriticalBp, 0)
                ?? Level($"{name}.MaxNonDefaultBp", thresholds.MaxNonDefaultBp)
                ?? Level($"{name}.MaxLiquidityBp", thresholds.MaxLiquidityBp);

    private static Problem? BondAge(TimeSpan age) =>
        age >= TimeSpan.Zero && age <= LongestBondAge
            ? null
            : Problem.Invalid(nameof(EngineSettings.MaxBondAge), age, "a duration from zero to 7,000 years");

    private static Problem? AtLeast(string name, double value, int least) =>
        value >= least ? null : Problem.Invalid(name, value, $"a number from {least} up");

    private static Problem? NotNegative(string name, TimeSpan value) =>
        value >= TimeSpan.Zero ? null : Problem.Invalid(name, value, "a duration of zero or more");

    private static Problem? Positive(string name, TimeSpan value) =>
        value > TimeSpan.Zero ? null : Problem.Invalid(name, value, "a duration above zero");

    private static Problem? Level(string name, double? bp) =>
        bp is double.NaN ? Problem.Invalid(name, bp, "a number, or null for no level") : null;

    private static Problem? Choice<T>(string name, T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? null : Problem.Invalid(name, value, $"one of {string.Join(", ", Enum.GetNames<T>())}");
}
