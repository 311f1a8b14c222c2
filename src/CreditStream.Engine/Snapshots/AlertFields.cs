using CreditStream.Engine.Alerts;

namespace CreditStream.Engine.Snapshots;

/// <summary>An issuer's baseline and alerts within a <see cref="QuotesRecord"/>.</summary>
internal static class AlertFields
{
    public static void Write(IFieldWriter fields, AlertMonitor monitor)
    {
        ref readonly var baseline = ref monitor.Baseline;
        fields.WriteWhole("baseline_count", baseline.Count);
        fields.WriteNumber("baseline_bp", baseline.LevelBp);
        fields.WriteNumber("baseline_cds_bp", baseline.UsualCdsBp);
        fields.WriteNumber("mean_deviation_bp", baseline.MeanDeviationBp);
        fields.WriteTimeUnlessUnset("observed_at", baseline.Time);
        fields.WriteNumber("excess_bp", baseline.ExcessBp);
        fields.WriteNumber("non_default_bp", baseline.NonDefaultBp);
        fields.WriteNumber("liquidity_bp", baseline.LiquidityBp);
        fields.WriteNumber("adjusted_cds_bp", baseline.LatestCdsBp);
        fields.WriteTimeUnlessUnset("newest_bond_quote", baseline.NewestBondQuote);
        fields.WriteWhole("evaluations", baseline.Evaluations);
        fields.WriteTimeUnlessUnset("low_since", baseline.LowSince);
        fields.WriteWhole("low_count", baseline.LowCount);
        fields.WriteList("watches", ActiveTrackers(monitor), WriteTracker);
    }

    public static void Restore(IFieldReader fields, AlertMonitor monitor)
    {
        monitor.Baseline = new Baseline
        {
            Count = fields.RequireWhole("baseline_count"),
            LevelBp = fields.RequireNumber("baseline_bp"),
            UsualCdsBp = fields.RequireNumber("baseline_cds_bp"),
            MeanDeviationBp = fields.RequireNumber("mean_deviation_bp"),
            Time = fields.ReadTimeOrUnset("observed_at"),
            ExcessBp = fields.RequireNumber("excess_bp"),
            NonDefaultBp = fields.RequireNumber("non_default_bp"),
            LiquidityBp = fields.RequireNumber("liquidity_bp"),
            LatestCdsBp = fields.RequireNumber("adjusted_cds_bp"),
            NewestBondQuote = fields.ReadTimeOrUnset("newest_bond_quote"),
            Evaluations = fields.RequireWhole("evaluations"),
            LowSince = fields.ReadTimeOrUnset("low_since"),
            LowCount = (int)fields.RequireWhole("low_count"),
        };

        foreach (var (kind, tracker) in fields.ReadList("watches", ReadTracker))
        {
            if (kind == AlertKind.Spike)
            {
                monitor.Spike = tracker;
            }
            else if (kind == AlertKind.Level)
            {
                monitor.Level = tracker;
            }
        }
    }

    public static void WriteCorrections(IFieldWriter fields, in CorrectionOffset corrections)
    {
        fields.WriteChoice("corrected_by", corrections.Method?.Counterparty);
        fields.WriteNumber("carried_near_years", corrections.Method?.Tenors.NearYears);
        fields.WriteNumber("carried_far_years", corrections.Method?.Tenors.FarYears);
        fields.WriteNumber("correction_bp", corrections.LatestBp);
        fields.WriteNumber("absorbed_bp", corrections.AbsorbedBp);
    }

    public static CorrectionOffset ReadCorrections(IFieldReader fields)
    {
        var counterparty = fields.ReadChoice<CounterpartyAdjustment>("corrected_by");
        var nearYears = fields.ReadNumber("carried_near_years") ?? 0;
        var farYears = fields.ReadNumber("carried_far_years") ?? 0;
        return new CorrectionOffset
        {
            Method = counterparty is { } known ? new CorrectionMethod(known, new(nearYears, farYears)) : null,
            LatestBp = fields.ReadNumber("correction_bp") ?? 0,
            AbsorbedBp = fields.ReadNumber("absorbed_bp") ?? 0,
        };
    }

    public static void WriteSlowBaseline(IFieldWriter fields, in SlowBaseline slow)
    {
        fields.WriteWhole("slow_closes", slow.Closes);
        fields.WriteNumber("slow_spread_bp", slow.SpreadBp);
        fields.WriteNumber("slow_bond_bp", slow.BondBp);
        fields.WriteNumber("slow_cds_bp", slow.LatestCdsBp);
    }

    public static SlowBaseline ReadSlowBaseline(IFieldReader fields) =>
        new()
        {
            Closes = fields.ReadWhole("slow_closes") ?? 0,
            SpreadBp = fields.ReadNumber("slow_spread_bp") ?? 0,
            BondBp = fields.ReadNumber("slow_bond_bp") ?? 0,
            LatestCdsBp = fields.ReadNumber("slow_cds_bp"),
        };

    private static IEnumerable<TrackerOfKind> ActiveTrackers(AlertMonitor monitor)
    {
        if (monitor.Spike.IsOpen || monitor.Spike.Wait.IsWaiting)
        {
            yield return new TrackerOfKind(AlertKind.Spike, monitor.Spike);
        }

        if (monitor.Level.IsOpen || monitor.Level.Wait.IsWaiting)
        {
            yield return new TrackerOfKind(AlertKind.Level, monitor.Level);
        }
    }

    private static void WriteTracker(IFieldWriter fields, TrackerOfKind item)
    {
        var tracker = item.Tracker;
        fields.WriteChoice("kind", item.Kind);
        fields.WriteTimeUnlessUnset("opened_at", tracker.OpenedAt);
        fields.WriteChoice<Severity>("severity", tracker.Severity);
        fields.WriteNumber("threshold_bp", tracker.ThresholdBp);
        fields.WriteNumber("peak_bp", tracker.PeakBp);
        fields.WriteTimeUnlessUnset("onset", tracker.Wait.Onset);
        fields.WriteTimeUnlessUnset("settled_at", tracker.Wait.BondsConfirmedAt);
        fields.WriteWhole("bond_count", tracker.Wait.BondQuotes.Count);
        fields.WriteTimeUnlessUnset("bond_time", tracker.Wait.BondQuotes.Last);
        fields.WriteWhole("cds_count", tracker.Wait.CdsQuotes.Count);
        fields.WriteTimeUnlessUnset("cds_time", tracker.Wait.CdsQuotes.Last);
        fields.WriteNumber("slow_threshold_bp", tracker.SlowThresholdBp);
        fields.WriteNumber("announced_bp", tracker.AnnouncedBp);
        fields.WriteFlag("waits_to_escalate", tracker.WaitsToEscalate);
    }

    private static TrackerOfKind ReadTracker(IFieldReader fields)
    {
        var kind = fields.ReadChoice<AlertKind>("kind");
        var tracker = new AlertTracker
        {
            OpenedAt = fields.ReadTimeOrUnset("opened_at"),
            Severity = fields.ReadChoice<Severity>("severity") ?? Severity.Warning,
            ThresholdBp = fields.RequireNumber("threshold_bp"),
            PeakBp = fields.RequireNumber("peak_bp"),
            Wait = new Confirmation
            {
                Onset = fields.ReadTimeOrUnset("onset"),
                BondsConfirmedAt = fields.ReadTimeOrUnset("settled_at"),
                BondQuotes = ReadTally(fields, "bond_count", "bond_time"),
                CdsQuotes = ReadTally(fields, "cds_count", "cds_time"),
            },
            SlowThresholdBp = fields.ReadNumber("slow_threshold_bp") ?? 0,
        };

        // The last release did not store this. A warning of its making may still become critical at its present size.
        var assumedBp = tracker.Severity == Severity.Critical ? tracker.PeakBp : 0;
        tracker.AnnouncedBp = fields.ReadNumber("announced_bp") ?? assumedBp;
        tracker.WaitsToEscalate = fields.ReadFlag("waits_to_escalate");
        return new TrackerOfKind(kind, tracker);
    }

    private static QuoteTally ReadTally(IFieldReader fields, string countName, string timeName) =>
        new() { Count = (int)fields.RequireWhole(countName), Last = fields.ReadTimeOrUnset(timeName) };

    /// <summary>The kind is null when only a later release knows it.</summary>
    private readonly record struct TrackerOfKind(AlertKind? Kind, AlertTracker Tracker);
}
