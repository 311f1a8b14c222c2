using CreditStream.Pricing.Calibration;
using CreditStream.Pricing.Longstaff;

namespace CreditStream.Engine;

/// <summary>How one calibration went. An error is null when the window had too little data to measure it.</summary>
public sealed class CalibrationResult
{
    private readonly CalibrationFit _fit;

    internal CalibrationResult(IssuerKey issuer, DateTime time, CalibrationFit fit)
    {
        Issuer = issuer;
        Time = time;
        _fit = fit;
    }

    /// <summary>The issuer.</summary>
    public IssuerKey Issuer { get; }

    /// <summary>The time of the last close that was fitted.</summary>
    public DateTime Time { get; }

    /// <summary>Whether it gave new parameters, and if not, why not.</summary>
    public CalibrationOutcome Outcome => _fit.Outcome;

    /// <summary>How many daily closes were fitted.</summary>
    public int SampleSize => _fit.Days;

    /// <summary>The root mean square error with the parameters that were in force.</summary>
    public double? PreviousRmseBp => _fit.Before?.RmseBp;

    /// <summary>The root mean square error with the parameters to use from now on.</summary>
    public double? RmseBp => _fit.After?.RmseBp;

    /// <summary>The median error in the other CDS tenors with the parameters that were in force.</summary>
    public double? PreviousCdsErrorBp => _fit.Before?.MedianCdsErrorBp;

    /// <summary>The median error in the other CDS tenors with the parameters to use from now on.</summary>
    public double? CdsErrorBp => _fit.After?.MedianCdsErrorBp;

    internal LongstaffModel Model => _fit.Model;
}
