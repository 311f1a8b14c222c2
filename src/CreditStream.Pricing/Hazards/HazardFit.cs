namespace CreditStream.Pricing;

/// <summary>Whether one level of a hazard curve reprices its CDS quote.</summary>
public enum HazardFit
{
    /// <summary>It does.</summary>
    Exact,

    /// <summary>The quote is so far below the shorter ones that it needs a negative rate. The rate is zero.</summary>
    Floored,

    /// <summary>The quote is so far above the shorter ones that no rate reaches it. The rate is the limit.</summary>
    Capped,
}
