using CreditStream.Engine.Bonds;

namespace CreditStream.Engine.Issuers;

/// <summary>Tells a spread that a market could give from one that comes of a wrong price or wrong terms.</summary>
internal static class Plausibility
{
    /// <summary>A scarce bond can trade somewhat through the government curve, but not by this much.</summary>
    private const double MinSpreadBp = -300;

    // A distressed bond can trade far wider than its CDS. It does not do so while the CDS shows no distress.
    private const double MaxExcessOverCdsBp = 2500;
    private const double MaxMultipleOfCds = 10;

    public static bool IsOutOfRange(double spreadBp) => spreadBp is < MinSpreadBp or > Limits.MaxPremiumBp;

    /// <summary>Whether any bond behind a five-year spread is out of range, or far too wide for the CDS.</summary>
    public static bool IsImplausible(in LineFit fit, BasisPoints cds)
    {
        var isFarAboveCds = fit.HighestBp - cds.Bp > MaxExcessOverCdsBp && fit.HighestBp > MaxMultipleOfCds * cds.Bp;
        return IsOutOfRange(fit.LowestBp) || IsOutOfRange(fit.HighestBp) || isFarAboveCds;
    }
}
