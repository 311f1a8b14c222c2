namespace CreditStream.Pricing;

/// <summary>How a CDS premium is paid.</summary>
public enum PremiumFormula
{
    /// <summary>Continuously, until default or maturity.</summary>
    Continuous,

    /// <summary>Each quarter, with default mid-quarter and the accrued premium paid.</summary>
    Quarterly,
}
