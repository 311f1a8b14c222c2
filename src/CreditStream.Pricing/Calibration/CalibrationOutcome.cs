namespace CreditStream.Pricing;

/// <summary>How an attempt to fit an issuer's model parameters to a window of its daily closes ended.</summary>
public enum CalibrationOutcome
{
    /// <summary>New parameters fit the window better, and replace those in force.</summary>
    Fitted,

    /// <summary>
    /// The window has too few days or CDS tenors to tell the parameters apart, so those in force are kept. A fit needs
    /// three CDS quotes at tenors other than five years, or ten days with three bonds each.
    /// </summary>
    TooLittleData,

    /// <summary>No parameters were found that fit the window better than those in force, which are kept.</summary>
    NoBetterFit,
}
