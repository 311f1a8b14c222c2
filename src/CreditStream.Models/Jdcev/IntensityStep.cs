namespace CreditStream.Models.Jdcev;

/// <summary>A default intensity that holds until the next step, or for ever if it is the last.</summary>
internal readonly record struct IntensityStep(double FromYears, double Intensity);
