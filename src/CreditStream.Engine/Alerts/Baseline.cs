namespace CreditStream.Engine;

/// <summary>An issuer's usual non-default spread and its noise: exponential averages in event time that no one outlier can move far.</summary>
/// <remarks>
/// It is kept in non-default spread because that does not depend on the model's parameters. Each bond also has
/// its usual distance from it, so a bond that enters or leaves the set moves the baseline as much as the spread.
/// </remarks>
internal struct Baseline
{
    /// <summary>
    /// A yield spread is a few percent more than the premium for the same default risk, so a large credit move
    /// shifts the non-default spread by itself. This share of the CDS's recent move is allowed for.
    /// </summary>
    private const double CreditAllowance = 0.12;

    private const double MaxGain = 0.2,
        MaxNoiseGain = 0.05,
        MinNoiseBp = 0.5,
        ClipSigmas = 2.5;

    /// <summary>The standard deviation of a normal variable over its mean absolute size.</summary>
    private const double SigmasPerMeanDeviation = 1.2533;

    /// <summary>Older bond quotes beside a moving CDS show the credit move in reverse, and teach the baseline nothing.</summary>
    private static readonly TimeSpan FreshBonds = TimeSpan.FromHours(12);

    /// <summary>How many observations it has learned from.</summary>
    public long Count;

    public double LevelBp;
    public double CdsBp;
    public double MeanDeviationBp;

    /// <summary>The latest evaluation. It is learned from once time moves on, when no correction can follow it.</summary>
    public DateTime Time;
    public double ExcessBp;
    public double NonDefaultBp;
    public double LiquidityBp;
    public double LatestCdsBp;
    public DateTime NewestBondQuote;

    /// <summary>Counts evaluations, so that a bond can tell whether it was in the set at the previous one.</summary>
    public long Evaluations;

    /// <summary>Since when, and for how many observations, the spread has been far below the baseline.</summary>
    public DateTime LowSince;
    public int LowCount;

    public readonly double NoiseBp => Math.Max(MinNoiseBp, SigmasPerMeanDeviation * MeanDeviationBp);

    private readonly double AllowanceBp => CreditAllowance * Math.Abs(LatestCdsBp - CdsBp);

    public readonly double ThresholdBp(AlertThresholds thresholds) =>
        Math.Max(thresholds.MinBp, thresholds.MinSigmas * NoiseBp) + AllowanceBp;

    /// <summary>One member's distance above its own baseline.</summary>
    public readonly double ExcessOf(BondState bond) =>
        bond.Good.SpreadBp - LatestCdsBp - LevelBp - bond.BaselineOffsetBp;

    /// <summary>Takes in an evaluation, after learning from the previous one unless told not to.</summary>
    public void Observe(
        in IssuerSpread spread,
        BracketingSet set,
        bool mayLearn,
        AlertSettings settings,
        AlertThresholds thresholds
    )
    {
        var gain = 0.0;
        if (Time == default)
        {
            (LevelBp, CdsBp) = (spread.NonDefaultBp, spread.AdjustedCdsBp);
        }
        else if (spread.Time > Time && mayLearn && Time - NewestBondQuote < FreshBonds)
        {
            gain = Learn(spread.Time, settings, thresholds);
        }

        (Time, NonDefaultBp, LiquidityBp, LatestCdsBp) = (
            spread.Time,
            spread.NonDefaultBp,
            spread.LiquiditySpreadBp,
            spread.AdjustedCdsBp
        );
        if (set.OffsetsSeenAt != Evaluations)
        {
            Admit(set);
        }

        (set.OffsetsSeenAt, NewestBondQuote) = (
            Evaluations + 1,
            set.NewestQuote > NewestBondQuote ? set.NewestQuote : NewestBondQuote
        );
        var excess = set.Table.ExcessOver(LatestCdsBp + LevelBp);

        // The bonds' quotes are already the new ones, so they are learned from only if those brought no surprise.
        var isCalm = Math.Abs(excess - ExcessBp) <= ClipSigmas * NoiseBp;
        (ExcessBp, Evaluations) = (excess, Evaluations + 1);
        if (gain > 0 && isCalm)
        {
            // Each bond's offset follows its distance from the others, without moving the baseline as a whole.
            LevelBp -= set.Table.MoveOffsets(LatestCdsBp + LevelBp + ExcessBp, gain, thresholds.MinBp);
        }
    }

    /// <summary>Makes the latest evaluation the baseline.</summary>
    public void Rebase() =>
        (LevelBp, CdsBp, ExcessBp, LowSince, LowCount) = (LevelBp + ExcessBp, LatestCdsBp, 0, default, 0);

    /// <returns>The weight that the previous evaluation got.</returns>
    private double Learn(DateTime now, AlertSettings settings, AlertThresholds thresholds)
    {
        // Bonds that lag a widening CDS look like this. Following them down would make their catching up look like a squeeze.
        var isWarm = Count >= settings.WarmUp;
        if (isWarm && ExcessBp < -ThresholdBp(thresholds))
        {
            LowSince = LowCount++ == 0 ? Time : LowSince;
            if (LowCount >= 10 && now - LowSince >= TimeSpan.FromDays(1))
            {
                Rebase();
            }

            return 0;
        }

        var (average, share) = (1.0 / ++Count, (now - Time) / settings.Memory);
        var gain = Math.Max(average, Math.Min(MaxGain, share));
        var clip = isWarm ? ClipSigmas * NoiseBp : Math.Max(thresholds.MinBp, ClipSigmas * NoiseBp);
        var step = gain * Math.Clamp(ExcessBp, -clip - AllowanceBp, clip + AllowanceBp);
        MeanDeviationBp +=
            Math.Max(average, Math.Min(MaxNoiseGain, share)) * (Math.Min(Math.Abs(ExcessBp), clip) - MeanDeviationBp);
        (LevelBp, ExcessBp, CdsBp, LowCount) = (
            LevelBp + step,
            ExcessBp - step,
            CdsBp + (gain * (LatestCdsBp - CdsBp)),
            0
        );
        return gain;
    }

    /// <summary>Gives each bond that was not in the set at the previous evaluation the offset that leaves the excess as it is.</summary>
    private readonly void Admit(BracketingSet set)
    {
        set.ReturnOffsets();
        foreach (ref readonly var member in set.Members)
        {
            if (member.Bond.BaselineSeenAt != Evaluations || Evaluations == 0)
            {
                member.Bond.BaselineOffsetBp = member.Bond.Good.SpreadBp - LatestCdsBp - LevelBp - ExcessBp;
            }
        }

        set.BorrowOffsets(Evaluations);
    }
}
