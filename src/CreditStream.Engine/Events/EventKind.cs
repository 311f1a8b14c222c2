namespace CreditStream.Engine;

/// <summary>The kinds of input, in the order in which they are applied when their times are equal.</summary>
public enum EventKind
{
    /// <summary>A bond's terms, or its withdrawal.</summary>
    Bond,

    /// <summary>An issuer's model parameters.</summary>
    Parameters,

    /// <summary>A benchmark or swap curve.</summary>
    Curve,

    /// <summary>A bond's price or yield.</summary>
    BondQuote,

    /// <summary>A CDS premium, or points upfront.</summary>
    CdsQuote,
}
