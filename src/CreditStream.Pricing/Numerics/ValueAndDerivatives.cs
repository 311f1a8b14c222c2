namespace CreditStream.Pricing.Numerics;

/// <summary>A function's value at one point, with its first and second derivatives there.</summary>
internal readonly record struct ValueAndDerivatives(double Value, double FirstDerivative, double SecondDerivative);
