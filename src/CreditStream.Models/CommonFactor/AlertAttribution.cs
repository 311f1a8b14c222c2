namespace CreditStream.Models.CommonFactor;

/// <summary>How far the market explains an alert.</summary>
/// <param name="Scope">The verdict.</param>
/// <param name="MarketMoveBp">The mean move of the other issuers' liquidity spreads over the alert's period.</param>
/// <param name="Peers">The number of other issuers that were seen at the end of the period.</param>
internal sealed record AlertAttribution(AlertScope Scope, double MarketMoveBp, int Peers);
