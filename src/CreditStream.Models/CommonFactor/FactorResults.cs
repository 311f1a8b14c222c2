namespace CreditStream.Models;

/// <summary>
/// The correlations of an issuer's changes with the two market factors, over so many changes of about one interval each.
/// A loading is null while there are too few changes, or when the issuer does not move or its peers share no factor.
/// </summary>
internal sealed record FactorLoadings(string Key, double? Default, double? Liquidity, int Samples, TimeSpan Interval);

internal enum AlertScope
{
    /// <summary>Too few other issuers have been seen at the end of the period.</summary>
    Unknown,

    /// <summary>The market moved by less than half of the excess.</summary>
    Issuer,

    /// <summary>The market moved by half of the excess or more.</summary>
    MarketWide,
}

/// <summary>The mean move of the other issuers' liquidity over an alert's period, and how many were seen at its end.</summary>
internal sealed record AlertAttribution(AlertScope Scope, double MarketMoveBp, int Peers);
