namespace CreditStream.Pricing;

/// <summary>A function at one point, with its first and second derivatives.</summary>
internal readonly record struct Local(double Value, double Slope, double Bend);
