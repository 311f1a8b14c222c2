namespace CreditStream.Models.Issuers;

/// <summary>A CDS premium after the counterparty adjustment, which can leave it at or below zero.</summary>
internal sealed record CdsPoint(double Years, double PremiumBp)
{
    // The tenors that the models accept run from less than a day to a century.
    public const double MinYears = 1e-3;
    public const double MaxYears = 100;
}
