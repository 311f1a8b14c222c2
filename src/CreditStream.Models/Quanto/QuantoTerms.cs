using CreditStream.Engine;

namespace CreditStream.Models;

/// <summary>
/// How a sovereign's bond currency behaves against the currency of its CDS: the fraction that it loses at default, its
/// volatility as a fraction, and its correlation with solvency, which is positive when the two weaken together.
/// </summary>
internal sealed record QuantoTerms(double Devaluation, double FxVolatility, double Correlation)
{
    /// <exception cref="ModelException">A term is out of range.</exception>
    public void Validate()
    {
        if (!(Devaluation is >= 0 and < 1))
        {
            throw new ModelException(
                $"devaluation is {Devaluation}; expected a number from 0 up to, but not including, 1."
            );
        }

        Require.Between("fx_volatility", FxVolatility, 0, 2);
        Require.Between("correlation", Correlation, -1, 1);
    }

    /// <summary>The engine's <see cref="PremiumConversion"/>.</summary>
    public Problem? Convert(double quotedBp, double years, double recovery, out double convertedBp)
    {
        try
        {
            convertedBp = Require.Finite(
                "the converted premium",
                Quanto.PremiumInBondCurrency(quotedBp, years, recovery, this)
            );
            return null;
        }
        catch (ModelException e)
        {
            convertedBp = double.NaN;
            return new Problem(RejectionReason.InvalidValue, $"for the quanto conversion, {e.Message.TrimEnd('.')}");
        }
    }
}
