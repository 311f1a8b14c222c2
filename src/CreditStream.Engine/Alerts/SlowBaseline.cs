namespace CreditStream.Engine.Alerts;

/// <summary>An issuer's usual spreads over months of closes, which a slow squeeze is measured against.</summary>
/// <remarks>
/// Both are exponential averages of <see cref="Baseline.LinkedSpreadBp"/>, so a change of bonds does not move them. The
/// bond spread is that plus the quoted CDS premium.
/// </remarks>
internal struct SlowBaseline
{
    /// <summary>A close counts as no further from the baseline than this many thresholds.</summary>
    private const double SpreadClip = 2;

    /// <summary>Bond spreads move several times as much as their gap to the CDS does.</summary>
    private const double BondClip = 8;

    public long Closes;

    /// <summary>The usual non-default spread.</summary>
    public double SpreadBp;

    /// <summary>The usual bond spread.</summary>
    public double BondBp;

    /// <summary>The quoted premium of the latest evaluation, or null before the first.</summary>
    public double? LatestCdsBp;

    /// <summary>Takes in the last evaluation of a day.</summary>
    /// <param name="spreadBp">Its linked non-default spread.</param>
    /// <param name="shareOfMemory">The time that it stood, over the baseline's memory.</param>
    /// <param name="thresholdBp">The slow threshold.</param>
    public void Learn(double spreadBp, double shareOfMemory, double thresholdBp)
    {
        if (Closes == 0)
        {
            StartAt(spreadBp);
            return;
        }

        // The first closes are plainly averaged. After them each counts by the time that it stood.
        Closes++;
        var gain = Math.Max(1.0 / Closes, 1 - Math.Exp(-shareOfMemory));
        BondBp += gain * Math.Clamp(BondRiseBp(spreadBp), -BondClip * thresholdBp, BondClip * thresholdBp);
        SpreadBp += gain * Math.Clamp(spreadBp - SpreadBp, -SpreadClip * thresholdBp, SpreadClip * thresholdBp);
    }

    /// <summary>Makes a level the usual one, beside the latest premium.</summary>
    public void StartAt(double spreadBp)
    {
        Closes = Math.Max(Closes, 1);
        SpreadBp = spreadBp;
        BondBp = spreadBp + LatestCdsBp.GetValueOrDefault();
    }

    public readonly double BondRiseBp(double spreadBp) => spreadBp + LatestCdsBp.GetValueOrDefault() - BondBp;
}
