namespace CreditStream.Models;

/// <summary>Percentages of things that are not rates, such as probabilities and leverage.</summary>
internal static class Percent
{
    public const double PerUnit = 100;

    public static double FromFraction(double fraction) => PerUnit * fraction;
}
