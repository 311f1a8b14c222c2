using CreditStream.Pricing.Longstaff;

namespace CreditStream.Pricing.Calibration;

/// <summary>The result of calibrating one issuer.</summary>
/// <param name="Outcome">How the attempt ended.</param>
/// <param name="Model">The parameters to use from now on: the previous ones unless the outcome is a fit.</param>
/// <param name="Days">How many days the window had.</param>
/// <param name="Before">How well the previous parameters fit, or null when that could not be measured.</param>
/// <param name="After">The same for the parameters to use from now on.</param>
internal sealed record CalibrationFit(
    CalibrationOutcome Outcome,
    LongstaffModel Model,
    int Days,
    FitQuality? Before,
    FitQuality? After
);
