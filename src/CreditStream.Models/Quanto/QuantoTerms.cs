namespace CreditStream.Models.Quanto;

/// <summary>How the currency of a sovereign's bonds behaves against the currency of its CDS.</summary>
/// <param name="Devaluation">The fraction of its value that the bond currency loses at default.</param>
/// <param name="FxVolatility">The exchange rate's volatility, as a fraction a year.</param>
/// <param name="Correlation">It is positive when the currency and the sovereign's solvency weaken together.</param>
internal sealed record QuantoTerms(double Devaluation, double FxVolatility, double Correlation)
{
    public const double MaxFxVolatility = 2;

    /// <exception cref="ModelException">A term is out of range.</exception>
    public void Validate()
    {
        Require.FractionBelowOne("devaluation", Devaluation);
        Require.Between("fx_volatility", FxVolatility, 0, MaxFxVolatility);
        Require.Between("correlation", Correlation, -1, 1);
    }

    /// <summary>The engine's <see cref="PremiumConversion"/>, which returns a problem and does not throw.</summary>
    public Problem? Convert(double quotedBp, double years, double recovery, out double convertedBp)
    {
        try
        {
            var premiumBp = QuantoConversion.PremiumInBondCurrency(quotedBp, years, recovery, this);
            convertedBp = Require.Finite("the converted premium", premiumBp);
            return null;
        }
        catch (ModelException e)
        {
            convertedBp = double.NaN;
            return new Problem(RejectionReason.InvalidValue, $"for the quanto conversion, {e.Message.TrimEnd('.')}");
        }
    }
}
