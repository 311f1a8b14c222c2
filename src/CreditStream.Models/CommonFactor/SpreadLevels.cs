namespace CreditStream.Models.CommonFactor;

/// <summary>An issuer's default intensity and liquidity spread at one time.</summary>
internal readonly record struct SpreadLevels(double DefaultBp, double LiquidityBp);
