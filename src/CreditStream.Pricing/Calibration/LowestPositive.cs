namespace CreditStream.Pricing.Calibration;

/// <summary>Finds the premium that bounds the drift α.</summary>
internal static class LowestPositive
{
    /// <summary>
    /// The lower of an issuer's CDS premium and bond spread, or null if neither is positive. One at or below zero needs
    /// a negative intensity under any α, and so says nothing about it.
    /// </summary>
    public static BasisPoints? Of(BasisPoints cds, BasisPoints bondSpread) =>
        (cds.Bp > 0, bondSpread.Bp > 0) switch
        {
            (true, true) => new BasisPoints(Math.Min(cds.Bp, bondSpread.Bp)),
            (true, false) => cds,
            (false, true) => bondSpread,
            (false, false) => null,
        };
}
