namespace CreditStream.Pricing.Longstaff;

/// <summary>What the cash expected at one time adds to a bond's price.</summary>
/// <param name="Years">The time from settlement.</param>
/// <param name="Value">The present value, per 100 of face.</param>
internal readonly record struct PricePart(double Years, double Value);
