namespace CreditStream.Models.Jdcev;

/// <summary>An amount that is due so many years from now.</summary>
internal readonly record struct Payment(double Years, double Amount);
