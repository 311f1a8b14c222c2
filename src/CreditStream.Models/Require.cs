namespace CreditStream.Models;

/// <summary>Range checks that return their value or throw a <see cref="ModelException"/>. NaN is in no range.</summary>
internal static class Require
{
    public static double Between(string field, double value, double low, double high) =>
        value >= low && value <= high
            ? value
            : throw new ModelException($"{field} is {value}; expected a number from {low} to {high}.");

    public static double Finite(string field, double value) =>
        double.IsFinite(value) ? value : throw new ModelException($"{field} is {value}; expected a finite number.");
}
