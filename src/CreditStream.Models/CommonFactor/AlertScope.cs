namespace CreditStream.Models.CommonFactor;

/// <summary>Whether the rise behind an alert was the issuer's own or the whole market's.</summary>
internal enum AlertScope
{
    /// <summary>Too few other issuers have been seen at the end of the period.</summary>
    Unknown,

    /// <summary>The market moved by less than half of the excess.</summary>
    Issuer,

    /// <summary>The market moved by half of the excess or more.</summary>
    MarketWide,
}
