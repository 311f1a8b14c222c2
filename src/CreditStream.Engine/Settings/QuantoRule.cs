namespace CreditStream.Engine;

/// <summary>Gives a CDS premium as it would be in the currency of the issuer's bonds.</summary>
/// <param name="quotedBp">The premium as quoted, in basis points.</param>
/// <param name="years">The contract's tenor.</param>
/// <param name="recovery">The quote's recovery, as a fraction.</param>
/// <param name="convertedBp">The premium in the bonds' currency, in basis points.</param>
/// <returns>Null, or the reason to reject the quote.</returns>
public delegate Problem? PremiumConversion(double quotedBp, double years, double recovery, out double convertedBp);

/// <summary>How one issuer's CDS quotes in another currency serve its bonds.</summary>
/// <param name="BondCurrency">Null stands for the only currency that the issuer has bonds in.</param>
/// <param name="Convert">A pure function.</param>
public sealed record QuantoRule(string? BondCurrency, PremiumConversion Convert);
