namespace CreditStream.Engine;

/// <summary>Gives a CDS premium as it would be in the bonds' currency, or says why it cannot.</summary>
internal delegate Problem? PremiumConversion(double quotedBp, double years, double recovery, out double convertedBp);

/// <summary>How one issuer's CDS quotes in another currency serve its bonds.</summary>
/// <param name="BondCurrency">Null stands for the only currency that the issuer has bonds in.</param>
/// <param name="Convert">A pure function.</param>
internal sealed record QuantoRule(string? BondCurrency, PremiumConversion Convert);
