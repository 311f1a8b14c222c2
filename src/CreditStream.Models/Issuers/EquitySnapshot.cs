namespace CreditStream.Models.Issuers;

/// <summary>A share. Its volatility is a fraction a year, and its price and debt are in any one currency.</summary>
internal sealed record EquitySnapshot(double Price, double Volatility, double DebtPerShare)
{
    // Within this range, which is wide enough for any currency, the ratio of price to debt is finite and positive.
    public const double MinAmount = 1e-9;
    public const double MaxAmount = 1e12;

    /// <summary>A share with no volatility would be infinitely far from default.</summary>
    public const double MinVolatility = 1e-4;
}
