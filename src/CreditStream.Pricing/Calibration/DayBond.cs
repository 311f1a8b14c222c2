namespace CreditStream.Pricing.Calibration;

/// <summary>A bond in a <see cref="MarketDay"/>, with its spread over the riskless curve.</summary>
internal readonly record struct DayBond(BondTerms Terms, double SpreadBp);
