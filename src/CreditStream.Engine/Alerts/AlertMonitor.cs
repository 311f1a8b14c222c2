using CreditStream.Engine.Bonds;
using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Alerts;

/// <summary>Keeps one issuer's baselines, and reads each of its evaluations against the rules for an alert.</summary>
internal sealed class AlertMonitor(IssuerState issuer, EngineSettings engineSettings)
{
    /// <summary>An open alert closes, and a wait to open one ends, below this share of the threshold.</summary>
    private const double Hysteresis = 0.5;

    /// <summary>Real closes wander more than ticks do, so on them a sudden squeeze must be this much larger.</summary>
    private const double ClosesMultiple = 1.5;

    /// <summary>A slow squeeze of this many thresholds is critical, and is too large to become the baseline.</summary>
    private const double FarMultiple = 2;

    /// <summary>
    /// A squeeze that is over the slow threshold stays open this many times as long as a smaller one.
    /// </summary>
    private const int PatienceWhenModerate = 3;

    public Baseline Baseline;
    public SlowBaseline Slow;
    public CorrectionOffset Corrections;
    public AlertTracker Spike;
    public AlertTracker Level;

    private readonly AlertSettings _settings = engineSettings.Alerts;
    private readonly AlertThresholds _thresholds = engineSettings.Alerts.ByIssuer.GetValueOrDefault(issuer.Id)
        ?? engineSettings.Alerts.Thresholds;

    public bool HasOpen => Spike.IsOpen || Level.IsOpen;

    private bool IsWarm => Baseline.Count >= _settings.WarmUp || Spike.IsOpen;

    /// <summary>No threshold is below the least one, so most ticks need no closer reading than this.</summary>
    private bool IsCalm =>
        !Spike.IsOpen
        && !Spike.Wait.IsWaiting
        && !Spike.HasPassedSlow
        && Baseline.ExcessBp < _thresholds.MinBp
        && Baseline.LinkedSpreadBp - Slow.SpreadBp < _thresholds.MinBp;

    private bool HasLevelLimit => _thresholds is not { MaxNonDefaultBp: null, MaxLiquidityBp: null };

    private bool IsQuotedAtCloses => Confirmation.UsualCdsGap(issuer) >= _settings.ConfirmAfter;

    private double SlowThresholdBp =>
        Spike.HasPassedSlow ? Spike.SlowThresholdBp : Math.Max(_thresholds.SlowMinBp, _thresholds.MinBp);

    private double SuddenThresholdBp =>
        Spike.HasPassedSudden
            ? Spike.ThresholdBp
            : Baseline.ThresholdBp(
                IsQuotedAtCloses ? ClosesMultiple * _thresholds.MinBp : _thresholds.MinBp,
                _thresholds
            );

    /// <summary>Moves the baselines on to a new evaluation. They learn from the one before it.</summary>
    public void Learn(in IssuerSpread spread, IResultSink sink)
    {
        var longestSilence = Times.Longer(engineSettings.MaxBondAge, engineSettings.MaxCdsAge);
        if (spread.Time - Baseline.Time > longestSilence)
        {
            StartAfresh(sink);
        }

        // State from before the slow baseline has no premium for its last close, and starts from the recent level.
        var hasClosed = Slow.LatestCdsBp is not null && spread.Time.Date > Baseline.Time.Date;
        if (hasClosed && !Spike.IsOpen)
        {
            var shareOfMemory = (spread.Time.Date - Baseline.Time.Date) / _settings.SlowMemory;
            Slow.Learn(Baseline.LinkedSpreadBp, shareOfMemory, SlowThresholdBp);
        }

        var cdsBp = Corrections.Observe(spread, CorrectionMethod.Of(issuer, spread, engineSettings));
        var mayLearn = !Spike.IsOpen && !Spike.Wait.IsWaiting;
        Baseline.Observe(spread, cdsBp, issuer.Bracket, mayLearn, _settings, _thresholds);

        Slow.LatestCdsBp = spread.CdsBp;
        if (Slow.Closes == 0 && IsWarm)
        {
            Slow.StartAt(Baseline.LevelBp);
        }
    }

    /// <summary>Opens, escalates and closes alerts on the evaluation that was just learned.</summary>
    public void Judge(in IssuerSpread spread, IResultSink sink)
    {
        if (spread.Time < _settings.NotBefore && !HasOpen)
        {
            return;
        }

        var decisions = new AlertDecisions(issuer, _settings, sink);
        if (IsWarm && !IsCalm)
        {
            JudgeSqueeze(decisions, spread);
        }

        if (HasLevelLimit || Level.IsOpen)
        {
            var level = ReadLevel(spread);
            if (Level.IsOpen)
            {
                decisions.Follow(ref Level, level, level.AboveCalmBp, spread);
            }
            else
            {
                decisions.ConsiderOpening(ref Level, level, spread);
            }
        }
    }

    /// <summary>Closes the alerts of an issuer that cannot be measured.</summary>
    public void CloseUnmeasured(DateTime time, IResultSink sink)
    {
        if (Spike.IsOpen)
        {
            sink.OnAlert(AlertRecords.Unmeasured(issuer, Spike, LeadingReading(), time));
        }

        if (Level.IsOpen)
        {
            var level = new Reading
            {
                Rule = AlertRule.Level,
                ExcessBp = Baseline.ExcessBp,
                ThresholdBp = Level.ThresholdBp,
            };
            sink.OnAlert(AlertRecords.Unmeasured(issuer, Level, level, time));
        }

        Spike = default;
        Level = default;
    }

    /// <summary>Closes the alerts and forgets the baselines, which missing or stale inputs have outdated.</summary>
    public void StartAfresh(IResultSink sink)
    {
        if (Baseline.HasObserved)
        {
            CloseUnmeasured(issuer.AsOf, sink);

            // With the count moved on, no bond was seen at the latest evaluation, so each gets a new offset.
            Baseline = new Baseline { Evaluations = Baseline.Evaluations + 1 };
            Slow = default;
        }
    }

    /// <summary>Makes a bond new to the set, after a change of terms that moves its spread.</summary>
    public void ForgetOffset(BondState bond) =>
        issuer.Bracket.Table.SetOffset(bond, issuer.Bracket.Table.OffsetOf(bond) with { SeenAt = 0 });

    /// <summary>What the latest evaluation is held against, or null until the baselines have warmed up.</summary>
    public AlertBaselines? BaselinesOf(in IssuerSpread spread)
    {
        if (!IsWarm || Slow.Closes == 0)
        {
            return null;
        }

        var linkedBp = Baseline.LinkedSpreadBp;
        return new AlertBaselines(
            new RuleBaseline(spread.NonDefaultBp - Baseline.ExcessBp, Baseline.BondRiseBp, SuddenThresholdBp),
            new RuleBaseline(
                spread.NonDefaultBp - (linkedBp - Slow.SpreadBp),
                Slow.BondRiseBp(linkedBp),
                SlowThresholdBp
            )
        );
    }

    /// <summary>
    /// The rule that is nearest to an alert, or that holds one open. Null until the baselines are warm.
    /// </summary>
    public BaselineReport? DescribeBaseline(in IssuerSpread spread)
    {
        if (!IsWarm)
        {
            return null;
        }

        var reading = LeadingReading();
        var liquidityBp = AlertRecords.BaselineLiquidityBp(issuer, spread, reading.ExcessBp);
        return new BaselineReport(liquidityBp, reading.ExcessBp, Baseline.NoiseBp, reading.ThresholdBp);
    }

    private void JudgeSqueeze(in AlertDecisions decisions, in IssuerSpread spread)
    {
        if (!Spike.IsOpen)
        {
            decisions.ConsiderOpening(ref Spike, LeadingReading(), spread);
            return;
        }

        // A CDS that has yet to see the bonds' latest move would make a credit move look like a squeeze.
        var isPaired = Confirmation.IsCdsCurrent(issuer);
        if (isPaired)
        {
            NoteIfPassed(ReadSudden());
            NoteIfPassed(ReadSlow());
        }

        var leading = LeadingReading();
        var sudden = ReadSudden();
        var suddenAboveCalmBp = Spike.HasPassedSudden ? sudden.AboveCalmBp : double.MinValue;
        var slowAboveCalmBp = Spike.HasPassedSlow ? ReadSlow().AboveCalmBp : double.MinValue;
        var aboveCalmBp = Math.Max(suddenAboveCalmBp, slowAboveCalmBp);
        if (isPaired && aboveCalmBp >= 0 && IsNewNormal(leading, openFor: spread.Time - Spike.OpenedAt))
        {
            Rebase(decisions, leading, spread);
            return;
        }

        // The sudden rule is critical at a smaller size, even while the slow one has the larger value.
        var isSuddenlyCritical =
            Spike is { HasPassedSudden: true, Severity: Severity.Warning } && sudden.ValueBp >= sudden.CriticalBp;
        decisions.Follow(ref Spike, isSuddenlyCritical ? sudden : leading, aboveCalmBp, spread);

        // The recent baseline had followed a slow squeeze part of the way up, and would take its end for a dip.
        if (!Spike.IsOpen && leading.Rule == AlertRule.Slow && Baseline.ExcessBp < 0)
        {
            Baseline.Rebase();
        }
    }

    /// <summary>A small squeeze becomes the baseline first, a moderate one much later, and a large one never.</summary>
    private bool IsNewNormal(in Reading leading, TimeSpan openFor)
    {
        var mayBeModerate = openFor >= PatienceWhenModerate * _settings.MaxOpen;
        var limitBp = mayBeModerate ? FarMultiple * SlowThresholdBp : SlowThresholdBp;
        return openFor >= _settings.MaxOpen && leading.ValueBp < limitBp;
    }

    private void NoteIfPassed(in Reading reading)
    {
        if (reading.MarginBp >= 0)
        {
            Spike.NotePassed(reading);
        }
    }

    private void Rebase(in AlertDecisions decisions, in Reading leading, in IssuerSpread spread)
    {
        var hasPassedSlow = Spike.HasPassedSlow;
        decisions.Close(ref Spike, leading, AlertReason.Rebased, spread);
        Baseline.Rebase();
        if (hasPassedSlow)
        {
            Slow.StartAt(Baseline.LinkedSpreadBp);
        }
    }

    /// <summary>
    /// Of an open alert's rules the one with the larger value, and otherwise the one nearer its threshold.
    /// </summary>
    private Reading LeadingReading()
    {
        var sudden = ReadSudden();
        var slow = ReadSlow();
        var slowLeads = Spike.IsOpen
            ? Spike.HasPassedSlow && (!Spike.HasPassedSudden || slow.ValueBp > sudden.ValueBp)
            : slow.ValueBp > 0 && slow.ValueBp * sudden.ThresholdBp > sudden.ValueBp * slow.ThresholdBp;
        return slowLeads ? slow : sudden;
    }

    private Reading ReadSudden()
    {
        var valueBp = Math.Min(Baseline.ExcessBp, Baseline.BondRiseBp);

        // Five closes are too few to tell a squeeze from the return after a dip, so the slow baseline must see it too.
        if (IsQuotedAtCloses && !Spike.HasPassedSudden)
        {
            valueBp = Math.Min(valueBp, ReadSlow().ValueBp);
        }

        var thresholdBp = SuddenThresholdBp;
        return new(
            AlertRule.Sudden,
            Baseline.ExcessBp,
            valueBp,
            thresholdBp,
            Hysteresis * thresholdBp,
            _thresholds.CriticalBp
        );
    }

    private Reading ReadSlow()
    {
        var excessBp = Baseline.LinkedSpreadBp - Slow.SpreadBp;
        var valueBp = Math.Min(excessBp, Slow.BondRiseBp(Baseline.LinkedSpreadBp));
        var thresholdBp = SlowThresholdBp;
        var criticalBp = Math.Max(_thresholds.CriticalBp, FarMultiple * thresholdBp);
        return new(AlertRule.Slow, excessBp, valueBp, thresholdBp, Hysteresis * thresholdBp, criticalBp);
    }

    private Reading ReadLevel(in IssuerSpread spread)
    {
        var limitBp = LevelLimitBp(spread);
        var calmBelowBp = limitBp - ((1 - Hysteresis) * _thresholds.MinBp);
        return new(
            AlertRule.Level,
            Baseline.ExcessBp,
            spread.NonDefaultBp,
            limitBp,
            calmBelowBp,
            _thresholds.CriticalBp
        );
    }

    /// <summary>The lower of the two absolute limits, in non-default spread.</summary>
    private double LevelLimitBp(in IssuerSpread spread)
    {
        var limitBp = _thresholds.MaxNonDefaultBp ?? double.MaxValue;
        if (_thresholds.MaxLiquidityBp is not { } maxLiquidityBp)
        {
            return limitBp;
        }

        // The two spreads are as good as proportional. Near zero their ratio is the loss given default.
        var ratio =
            Math.Abs(spread.NonDefaultBp) > AlertRecords.NegligibleBp
                ? spread.NonDefaultBp / spread.LiquiditySpreadBp
                : RecoveryRate.FromFraction(spread.Recovery).Loss;
        return Math.Min(limitBp, maxLiquidityBp * ratio);
    }
}
