namespace CreditStream.Models.CommonFactor;

/// <summary>The correlations of an issuer's changes with the two market factors.</summary>
/// <remarks>
/// A loading is null while there are too few changes, when the issuer does not move, or when its peers share no factor.
/// </remarks>
/// <param name="Key">The issuer.</param>
/// <param name="Default">The loading on the market's changes in default intensity.</param>
/// <param name="Liquidity">The loading on the market's changes in liquidity spread.</param>
/// <param name="Samples">The number of changes that were measured.</param>
/// <param name="Interval">About how long each change took.</param>
internal sealed record FactorLoadings(string Key, double? Default, double? Liquidity, int Samples, TimeSpan Interval);
