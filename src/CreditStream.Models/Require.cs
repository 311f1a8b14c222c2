namespace CreditStream.Models;

/// <summary>Range checks that return their value or throw a <see cref="ModelException"/>. NaN is in no range.</summary>
internal static class Require
{
    /// <summary>The range includes both ends.</summary>
    public static double Between(string field, double value, double low, double high)
    {
        if (value >= low && value <= high)
        {
            return value;
        }

        throw new ModelException($"{field} is {value}; expected a number from {low} to {high}.");
    }

    public static double FractionBelowOne(string field, double value)
    {
        if (value is >= 0 and < 1)
        {
            return value;
        }

        throw new ModelException($"{field} is {value}; expected a number from 0 up to, but not including, 1.");
    }

    public static int CouponFrequency(string field, int value)
    {
        if (BondTerms.IsFrequency(value))
        {
            return value;
        }

        throw new ModelException($"{field} is {value}; expected 1, 2, 3, 4, 6 or 12.");
    }

    public static double Finite(string field, double value)
    {
        if (double.IsFinite(value))
        {
            return value;
        }

        throw new ModelException($"{field} is {value}; expected a finite number.");
    }
}
