using CreditStream.Engine.Bonds;
using CreditStream.Engine.Events;

namespace CreditStream.Engine.Alerts;

/// <summary>An issuer's recent non-default spread and its noise, which a sudden squeeze is measured against.</summary>
/// <remarks>
/// Both are exponential averages in event time, with each step clipped so that no outlier can move them far. The
/// baseline is kept in non-default spread because that does not depend on the model's parameters. Each bond also has
/// its usual distance from it, so a bond that enters or leaves the set moves the baseline as much as the spread.
/// </remarks>
internal struct Baseline
{
    /// <summary>
    /// A yield spread is a few percent more than the premium for the same default risk, so a large credit move
    /// shifts the non-default spread by itself. This share of the CDS's recent move is allowed for.
    /// </summary>
    private const double CreditAllowance = 0.12;

    /// <summary>However seldom an issuer is quoted, its level remembers five observations.</summary>
    private const double MaxGain = 0.2;

    /// <summary>Noise takes more observations to estimate than a level does, so it remembers twenty.</summary>
    private const double MaxNoiseGain = 0.05;

    /// <summary>A spread that has stood still must not make the next small move look like many sigmas.</summary>
    private const double MinNoiseBp = 0.5;

    /// <summary>An observation counts as no further from the baseline than this.</summary>
    private const double ClipSigmas = 2.5;

    /// <summary>The standard deviation of a normal variable over its mean absolute size.</summary>
    private const double SigmasPerMeanDeviation = 1.2533;

    /// <summary>A spread far below the baseline becomes the baseline after so many observations, and so long.</summary>
    private const int LowObservationsToRebase = 10;
    private static readonly TimeSpan LowTimeToRebase = TimeSpan.FromDays(30);

    /// <summary>Older bond quotes beside a moving CDS show the credit move in reverse, and teach nothing.</summary>
    private static readonly TimeSpan MaxBondAgeToLearn = TimeSpan.FromHours(12);

    /// <summary>How many observations it has learned from.</summary>
    public long Count;

    /// <summary>The usual non-default spread.</summary>
    public double LevelBp;

    /// <summary>The usual adjusted CDS premium.</summary>
    public double UsualCdsBp;

    public double MeanDeviationBp;

    // The latest evaluation. It is learned from once time moves on, when no correction can follow it.
    public DateTime Time;
    public double ExcessBp;
    public double NonDefaultBp;
    public double LiquidityBp;
    public double LatestCdsBp;
    public DateTime NewestBondQuote;

    /// <summary>Counts evaluations, so that a bond can tell whether it was in the set at the previous one.</summary>
    public long Evaluations;

    // Since when, and for how many observations, the spread has been far below the baseline.
    public DateTime LowSince;
    public int LowCount;

    public readonly bool HasObserved => Time != default;

    public readonly double NoiseBp => Math.Max(MinNoiseBp, SigmasPerMeanDeviation * MeanDeviationBp);

    /// <summary>
    /// The latest non-default spread, without the steps that changes of bonds or corrections have made.
    /// </summary>
    public readonly double LinkedSpreadBp => LevelBp + ExcessBp;

    /// <summary>How far the bonds themselves are above their usual spread.</summary>
    public readonly double BondRiseBp => ExcessBp + LatestCdsBp - UsualCdsBp;

    private readonly double AllowanceBp => CreditAllowance * Math.Abs(LatestCdsBp - UsualCdsBp);

    public readonly double ThresholdBp(double minBp, AlertThresholds thresholds) =>
        Math.Max(minBp, thresholds.MinSigmas * NoiseBp) + AllowanceBp;

    /// <summary>One member's distance above its own baseline.</summary>
    public readonly double ExcessOf(BondState member) =>
        DistanceOf(member) - member.Issuer.Bracket.Table.OffsetOf(member).Bp;

    /// <summary>Takes in an evaluation, after learning from the previous one unless told not to.</summary>
    /// <remarks>The premium is the one that <see cref="CorrectionOffset"/> gives.</remarks>
    public void Observe(
        in IssuerSpread spread,
        double cdsBp,
        BracketingSet set,
        bool mayLearn,
        AlertSettings settings,
        AlertThresholds thresholds
    )
    {
        var gain = 0.0;
        if (!HasObserved)
        {
            LevelBp = spread.BenchmarkSpreadBp - spread.MaturityAdjustmentBp - cdsBp;
            UsualCdsBp = cdsBp;
        }
        else if (mayLearn && spread.Time > Time && Time - NewestBondQuote < MaxBondAgeToLearn)
        {
            // A move is whole only once every bond has been quoted again, so the memory must last that long.
            var memory = Times.Longer(settings.Memory, spread.BondAge);
            gain = Learn(spread.Time, memory, settings, thresholds);
        }

        Time = spread.Time;
        NonDefaultBp = spread.NonDefaultBp;
        LiquidityBp = spread.LiquiditySpreadBp;
        LatestCdsBp = cdsBp;
        NewestBondQuote = Times.Later(NewestBondQuote, set.NewestQuote);
        if (!set.Table.AllSeenAt(Evaluations))
        {
            AdmitNewMembers(set);
        }

        Evaluations++;
        set.Table.MarkSeenAt(Evaluations);

        // The offsets learn from the bonds' newest quotes, so they must stand still when one of those jumps.
        var excessBp = set.Table.ExcessOver(LatestCdsBp + LevelBp);
        var isCalm = Math.Abs(excessBp - ExcessBp) <= ClipSigmas * NoiseBp;
        ExcessBp = excessBp;
        if (gain > 0 && isCalm)
        {
            // Each bond's offset follows its distance from the others, without moving the baseline as a whole.
            LevelBp -= set.Table.MoveOffsets(LatestCdsBp + LevelBp + ExcessBp, gain, thresholds.MinBp);
        }
    }

    /// <summary>Makes the latest evaluation the baseline.</summary>
    public void Rebase()
    {
        LevelBp += ExcessBp;
        UsualCdsBp = LatestCdsBp;
        ExcessBp = 0;
        LowSince = default;
        LowCount = 0;
    }

    /// <summary>A member's non-default spread less the issuer's baseline.</summary>
    private readonly double DistanceOf(BondState member) => member.InUse.Spread!.Value.Bp - LatestCdsBp - LevelBp;

    /// <returns>The weight that the previous evaluation got.</returns>
    private double Learn(DateTime now, TimeSpan memory, AlertSettings settings, AlertThresholds thresholds)
    {
        var isWarm = Count >= settings.WarmUp;
        if (isWarm && ExcessBp < -ThresholdBp(thresholds.MinBp, thresholds))
        {
            NoteLow(now);
            return 0;
        }

        // The first observations are plainly averaged. After them each counts by the time that it stood.
        Count++;
        var averageGain = 1.0 / Count;
        var shareOfMemory = (now - Time) / memory;
        var gain = Math.Max(averageGain, Math.Min(MaxGain, shareOfMemory));
        var noiseGain = Math.Max(averageGain, Math.Min(MaxNoiseGain, shareOfMemory));

        var clipBp = isWarm ? ClipSigmas * NoiseBp : Math.Max(thresholds.MinBp, ClipSigmas * NoiseBp);
        var stepBp = gain * Math.Clamp(ExcessBp, -clipBp - AllowanceBp, clipBp + AllowanceBp);
        MeanDeviationBp += noiseGain * (Math.Min(Math.Abs(ExcessBp), clipBp) - MeanDeviationBp);

        // The usual premium falls only as far as the level follows it, or the bonds would seem to have widened.
        var cdsStepBp = gain * (LatestCdsBp - UsualCdsBp);
        var clippedOffBp = Math.Max(0, (gain * ExcessBp) - stepBp);
        UsualCdsBp += cdsStepBp < 0 ? Math.Min(0, cdsStepBp + clippedOffBp) : cdsStepBp;
        LevelBp += stepBp;
        ExcessBp -= stepBp;
        LowCount = 0;
        return gain;
    }

    /// <summary>
    /// Following the spread down at once would make the return from a dip look like a squeeze. Bonds that lag a
    /// widening CDS give such a dip too.
    /// </summary>
    private void NoteLow(DateTime now)
    {
        if (LowCount == 0)
        {
            LowSince = Time;
        }

        LowCount++;
        if (LowCount >= LowObservationsToRebase && now - LowSince >= LowTimeToRebase)
        {
            Rebase();
        }
    }

    /// <summary>Gives each bond that is new to the set the offset that leaves the excess as it is.</summary>
    private readonly void AdmitNewMembers(BracketingSet set)
    {
        foreach (ref readonly var member in set.Members)
        {
            var offset = set.Table.OffsetOf(member.Bond);
            if (offset.SeenAt != Evaluations || Evaluations == 0)
            {
                set.Table.SetOffset(member.Bond, offset with { Bp = DistanceOf(member.Bond) - ExcessBp });
            }
        }
    }
}
