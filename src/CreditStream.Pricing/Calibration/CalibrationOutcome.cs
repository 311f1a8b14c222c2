namespace CreditStream.Pricing;

/// <summary>How an attempt to fit an issuer's parameters ended.</summary>
public enum CalibrationOutcome
{
    /// <summary>It gave new parameters.</summary>
    Fitted,

    /// <summary>The window has too few days or CDS tenors to tell the parameters apart.</summary>
    TooLittleData,

    /// <summary>No parameters fit the window better than those in force.</summary>
    NoBetterFit,
}
