using CreditStream.Engine.Bonds;
using CreditStream.Engine.Events;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Results;

namespace CreditStream.Engine.Alerts;

/// <summary>Opens and closes one issuer's alerts as its evaluations come.</summary>
internal sealed class AlertMonitor(IssuerState issuer, EngineSettings engineSettings)
{
    /// <summary>An open alert closes, and a wait to open one ends, below this share of the threshold.</summary>
    private const double Hysteresis = 0.5;

    /// <summary>
    /// With this much weight unconfirmed, no bond has been quoted since the wait; the rest is rounding.
    /// </summary>
    private const double WholeWeight = 0.999;

    /// <summary>With no more weight than this unconfirmed, the bonds that were quoted can speak for the rest.</summary>
    private const double MinorityWeight = 0.25;

    public Baseline Baseline;
    public CorrectionOffset Corrections;
    public AlertTracker Spike;
    public AlertTracker Level;

    private readonly AlertSettings _settings = engineSettings.Alerts;
    private readonly AlertThresholds _thresholds = engineSettings.Alerts.ByIssuer.GetValueOrDefault(issuer.Id)
        ?? engineSettings.Alerts.Thresholds;

    private bool IsWarm => Baseline.Count >= _settings.WarmUp;

    private bool HasLevelLimit => _thresholds is not { MaxNonDefaultBp: null, MaxLiquidityBp: null };

    private double SpikeThresholdBp => Spike.IsOpen ? Spike.ThresholdBp : Baseline.ThresholdBp(_thresholds);

    public void Observe(in IssuerSpread spread, IResultSink sink)
    {
        var longestSilence = Times.Longer(engineSettings.MaxBondAge, engineSettings.MaxCdsAge);
        if (spread.Time - Baseline.Time > longestSilence)
        {
            StartAfresh(sink);
        }

        var cdsBp = Corrections.Observe(spread, CorrectionMethod.Of(issuer, spread, engineSettings));
        Baseline.Observe(
            spread,
            cdsBp,
            issuer.Bracket,
            mayLearn: !Spike.IsOpen && !Spike.IsWaiting,
            _settings,
            _thresholds
        );
        if (Spike.IsOpen && spread.Time - Spike.OpenedAt >= _settings.MaxOpen)
        {
            Close(AlertKind.Spike, AlertReason.Rebased, spread, sink);
            Baseline.Rebase();
        }

        if (IsWarm || Spike.IsOpen)
        {
            var thresholdBp = SpikeThresholdBp;
            var slackBp = (1 - Hysteresis) * thresholdBp;
            Judge(new Reading(AlertKind.Spike, Baseline.ExcessBp, thresholdBp, slackBp), spread, sink);
        }

        if (HasLevelLimit || Level.IsOpen)
        {
            var slackBp = (1 - Hysteresis) * _thresholds.MinBp;
            Judge(new Reading(AlertKind.Level, spread.NonDefaultBp, LevelLimitBp(spread), slackBp), spread, sink);
        }
    }

    /// <summary>Closes the alerts of an issuer that cannot be measured.</summary>
    public void CloseUnmeasured(IResultSink sink)
    {
        if (Baseline.HasObserved)
        {
            Close(AlertKind.Spike, AlertReason.Unmeasured, null, sink);
            Close(AlertKind.Level, AlertReason.Unmeasured, null, sink);
        }
    }

    /// <summary>Closes the alerts and forgets the baseline, which missing or stale inputs have outdated.</summary>
    public void StartAfresh(IResultSink sink)
    {
        if (Baseline.HasObserved)
        {
            CloseUnmeasured(sink);

            // With the count moved on, no bond was seen at the latest evaluation, so each gets a new offset.
            Baseline = new Baseline { Evaluations = Baseline.Evaluations + 1 };
        }
    }

    /// <summary>Makes a bond new to the set, after a change of terms that moves its spread.</summary>
    public void ForgetOffset(BondState bond) =>
        issuer.Bracket.Table.SetOffset(bond, issuer.Bracket.Table.OffsetOf(bond) with { SeenAt = 0 });

    /// <summary>Null until the baseline has warmed up.</summary>
    public BaselineReport? DescribeBaseline(in IssuerSpread spread) =>
        IsWarm
            ? new BaselineReport(BaselineLiquidityBp(spread), Baseline.ExcessBp, Baseline.NoiseBp, SpikeThresholdBp)
            : null;

    private ref AlertTracker TrackerOf(AlertKind kind) => ref kind == AlertKind.Spike ? ref Spike : ref Level;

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

    /// <summary>The liquidity spread that the issuer would have with no excess.</summary>
    private double BaselineLiquidityBp(in IssuerSpread spread)
    {
        var usualSpread = new BasisPoints(spread.TotalSpreadBp - Baseline.ExcessBp);
        var formula = issuer.FormulaOf(spread);
        var usualIntensity = formula.IntensityFromPremium(usualSpread, RecoveryRate.FromFraction(spread.Recovery));
        var liquidityBp = usualIntensity.ToBasisPoints().Bp - spread.DefaultIntensityBp;
        return double.IsFinite(liquidityBp) ? liquidityBp : spread.LiquiditySpreadBp;
    }

    private void Judge(in Reading reading, in IssuerSpread spread, IResultSink sink)
    {
        if (TrackerOf(reading.Kind).IsOpen)
        {
            ConsiderClosing(reading, spread, sink);
        }
        else
        {
            ConsiderOpening(reading, spread, sink);
        }
    }

    private void ConsiderClosing(in Reading reading, in IssuerSpread spread, IResultSink sink)
    {
        ref var tracker = ref TrackerOf(reading.Kind);
        tracker.PeakBp = Math.Max(tracker.PeakBp, Baseline.ExcessBp);
        if (reading.MarginBp >= -reading.SlackBp)
        {
            tracker.StopWaiting();
            return;
        }

        tracker.CountQuotes(issuer, _settings);
        if (!tracker.HasEnoughQuotes)
        {
            return;
        }

        var confirmedMarginBp = reading.MarginBp - Math.Min(0, Unconfirmed(tracker.EnoughQuotesAt).ExcessBp);
        if (confirmedMarginBp < -reading.SlackBp)
        {
            Close(reading.Kind, AlertReason.Recovered, spread, sink);
        }
    }

    private void ConsiderOpening(in Reading reading, in IssuerSpread spread, IResultSink sink)
    {
        ref var tracker = ref TrackerOf(reading.Kind);
        var leastMarginBp = tracker.IsWaiting ? -reading.SlackBp : 0;
        if (reading.MarginBp < leastMarginBp)
        {
            tracker.StopWaiting();
            return;
        }

        tracker.CountQuotes(issuer, _settings);
        if (!tracker.HasEnoughQuotes)
        {
            return;
        }

        // Only bonds quoted since both markets had enough quotes may vouch for an alert. That rules out a bad print,
        // and a price from before the CDS moved.
        var (unconfirmedExcessBp, unconfirmedWeight) = Unconfirmed(tracker.EnoughQuotesAt);
        if (reading.MarginBp - Math.Max(0, unconfirmedExcessBp) >= 0 && unconfirmedWeight < WholeWeight)
        {
            Open(reading, spread, sink);
        }
        else if (unconfirmedWeight <= MinorityWeight)
        {
            // Give up if the bonds not yet quoted would not be enough even by agreeing with those that were.
            var agreeingExcessBp =
                unconfirmedWeight * (Baseline.ExcessBp - unconfirmedExcessBp) / (1 - unconfirmedWeight);
            if (reading.MarginBp - unconfirmedExcessBp + agreeingExcessBp < 0)
            {
                tracker.StopWaiting();
            }
        }
    }

    /// <summary>The part of the excess, and of the weight, that belongs to bonds not quoted since a time.</summary>
    private (double ExcessBp, double Weight) Unconfirmed(DateTime since)
    {
        var excessBp = 0.0;
        var weight = 0.0;
        foreach (ref readonly var member in issuer.Bracket.Members)
        {
            if (member.Bond.InUse.Time < since)
            {
                excessBp += member.Weight * Baseline.ExcessOf(member.Bond);
                weight += member.Weight;
            }
        }

        return (excessBp, weight);
    }

    private void Open(in Reading reading, in IssuerSpread spread, IResultSink sink)
    {
        ref var tracker = ref TrackerOf(reading.Kind);
        var reason = tracker.CdsQuotes.Confirms(tracker.Onset, _settings)
            ? AlertReason.Confirmed
            : AlertReason.CdsQuiet;
        var sizeBp = reading.Kind == AlertKind.Spike ? Baseline.ExcessBp : reading.MarginBp;
        tracker = new AlertTracker
        {
            OpenedAt = spread.Time,
            Severity = sizeBp >= _thresholds.CriticalBp ? Severity.Critical : Severity.Warning,
            ThresholdBp = reading.ThresholdBp,
            PeakBp = Baseline.ExcessBp,
        };
        sink.OnAlert(AlertRecords.Opened(issuer, reading.Kind, tracker, reason, BaselineLiquidityBp(spread)));
    }

    private void Close(AlertKind kind, AlertReason reason, in IssuerSpread? spread, IResultSink sink)
    {
        ref var tracker = ref TrackerOf(kind);
        if (tracker.IsOpen)
        {
            double? baselineLiquidityBp = spread is { } measured ? BaselineLiquidityBp(measured) : null;
            sink.OnAlert(AlertRecords.Closed(issuer, kind, tracker, reason, baselineLiquidityBp));
        }

        tracker = default;
    }

    /// <summary>What one kind of alert watches, against its threshold.</summary>
    /// <param name="Kind">The kind of alert.</param>
    /// <param name="ValueBp">The excess for a spike, or the non-default spread for a level.</param>
    /// <param name="ThresholdBp">The value that opens the alert.</param>
    /// <param name="SlackBp">How far below the threshold the value must fall to close it.</param>
    private readonly record struct Reading(AlertKind Kind, double ValueBp, double ThresholdBp, double SlackBp)
    {
        public double MarginBp => ValueBp - ThresholdBp;
    }
}
