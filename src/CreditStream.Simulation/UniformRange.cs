namespace CreditStream.Simulation;

/// <summary>A range from which a number is drawn uniformly. It includes the low end but not the high.</summary>
internal readonly record struct UniformRange(double Low, double High);
