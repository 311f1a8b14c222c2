namespace CreditStream.Pricing.Calibration;

/// <summary>A CDS tenor in a <see cref="MarketDay"/>, with its premium after the counterparty adjustment.</summary>
internal readonly record struct DayCds(double Years, double PremiumBp);
