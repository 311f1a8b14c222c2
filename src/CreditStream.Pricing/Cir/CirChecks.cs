namespace CreditStream.Pricing.Cir;

/// <summary>The checks on the arguments of a <see cref="CirPremium"/>. Ranges are written so that NaN fails.</summary>
internal static class CirChecks
{
    // The number of quadrature nodes grows with each of these, so the limits also bound the work.
    private const double MaxYears = 100;
    private const double MaxAlpha = 10;
    private const double MaxBeta = 50;
    private const double MaxSigma = 10;

    public static void ThrowIfInvalid(double years, PremiumFormula formula)
    {
        if (!Enum.IsDefined(formula))
        {
            throw ArgumentErrors.OutOfRange(nameof(formula), formula, ArgumentErrors.OneOf<PremiumFormula>());
        }

        if (years is not (> 0 and <= MaxYears))
        {
            throw ArgumentErrors.OutOfRange(nameof(years), years, $"a maturity above 0 and at most {MaxYears} years");
        }

        if (formula == PremiumFormula.Quarterly && !double.IsInteger(PremiumLegs.QuartersPerYear * years))
        {
            throw ArgumentErrors.OutOfRange(nameof(years), years, "whole quarters for the quarterly premium");
        }
    }

    public static void ThrowIfInvalid(CirParameters parameters)
    {
        ThrowIfOutOfRange(nameof(parameters.Alpha), parameters.Alpha, MaxAlpha);
        ThrowIfOutOfRange(nameof(parameters.Beta), parameters.Beta, MaxBeta);
        ThrowIfOutOfRange(nameof(parameters.Sigma), parameters.Sigma, MaxSigma);

        static void ThrowIfOutOfRange(string name, double value, double max)
        {
            var isInRange = value >= 0 && value <= max;
            if (!isInRange)
            {
                throw ArgumentErrors.PropertyOutOfRange(nameof(parameters), name, value, $"a number from 0 to {max}");
            }
        }
    }
}
