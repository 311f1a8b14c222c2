namespace CreditStream.Pricing.Calibration;

/// <summary>How well one set of parameters fits a window, in basis points.</summary>
/// <param name="RmseBp">The root mean square error of the bond yields and the other CDS tenors.</param>
/// <param name="MedianCdsErrorBp">The median absolute error of the other CDS tenors, or null without any.</param>
internal readonly record struct FitQuality(double RmseBp, double? MedianCdsErrorBp);
