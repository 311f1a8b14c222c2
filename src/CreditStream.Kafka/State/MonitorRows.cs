namespace CreditStream.Kafka;

/// <summary>An issuer's baseline and alerts within its <c>state-quotes</c> row.</summary>
internal static class MonitorRows
{
    public static Row PutMonitor(this Row row, AlertMonitor monitor)
    {
        ref var baseline = ref monitor.Baseline;
        var watches = row.PutWhole("baseline_count", baseline.Count)
            .Put("baseline_bp", baseline.LevelBp)
            .Put("baseline_cds_bp", baseline.CdsBp)
            .Put("mean_deviation_bp", baseline.MeanDeviationBp)
            .PutUnlessUnset("observed_at", baseline.Time)
            .Put("excess_bp", baseline.ExcessBp)
            .Put("non_default_bp", baseline.NonDefaultBp)
            .Put("liquidity_bp", baseline.LiquidityBp)
            .Put("adjusted_cds_bp", baseline.LatestCdsBp)
            .PutUnlessUnset("newest_bond_quote", baseline.NewestBondQuote)
            .PutWhole("evaluations", baseline.Evaluations)
            .PutUnlessUnset("low_since", baseline.LowSince)
            .PutWhole("low_count", baseline.LowCount)
            .PutList("watches");
        Add(row, watches, AlertKind.Spike, monitor.Spike);
        Add(row, watches, AlertKind.Level, monitor.Level);
        return row;
    }

    public static void ReadMonitor(this Row row, AlertMonitor monitor)
    {
        monitor.Baseline = new Baseline
        {
            Count = row.Whole("baseline_count"),
            LevelBp = row.Number("baseline_bp"),
            CdsBp = row.Number("baseline_cds_bp"),
            MeanDeviationBp = row.Number("mean_deviation_bp"),
            Time = row.TimeOrUnset("observed_at"),
            ExcessBp = row.Number("excess_bp"),
            NonDefaultBp = row.Number("non_default_bp"),
            LiquidityBp = row.Number("liquidity_bp"),
            LatestCdsBp = row.Number("adjusted_cds_bp"),
            NewestBondQuote = row.TimeOrUnset("newest_bond_quote"),
            Evaluations = row.Whole("evaluations"),
            LowSince = row.TimeOrUnset("low_since"),
            LowCount = (int)row.Whole("low_count"),
        };
        row.List("watches", item => (
                Vocabulary<AlertKind>.Read(item.Text("kind")) == AlertKind.Level ? ref monitor.Level : ref monitor.Spike
            ) = new Watch
            {
                OpenedAt = item.TimeOrUnset("opened_at"),
                Severity = Vocabulary<Severity>.Read(item.Text("severity")),
                ThresholdBp = item.Number("threshold_bp"),
                PeakBp = item.Number("peak_bp"),
                Onset = item.TimeOrUnset("onset"),
                SettledAt = item.TimeOrUnset("settled_at"),
                Bonds = new Watch.Tally { Count = (int)item.Whole("bond_count"), Last = item.TimeOrUnset("bond_time") },
                Cds = new Watch.Tally { Count = (int)item.Whole("cds_count"), Last = item.TimeOrUnset("cds_time") },
            });
    }

    private static void Add(Row row, Field watches, AlertKind kind, in Watch watch)
    {
        if (watch.IsOpen || watch.IsWaiting)
        {
            row.AddItem(watches)
                .Put("kind", kind.Word())
                .PutUnlessUnset("opened_at", watch.OpenedAt)
                .Put("severity", watch.Severity.Word())
                .Put("threshold_bp", watch.ThresholdBp)
                .Put("peak_bp", watch.PeakBp)
                .PutUnlessUnset("onset", watch.Onset)
                .PutUnlessUnset("settled_at", watch.SettledAt)
                .PutWhole("bond_count", watch.Bonds.Count)
                .PutUnlessUnset("bond_time", watch.Bonds.Last)
                .PutWhole("cds_count", watch.Cds.Count)
                .PutUnlessUnset("cds_time", watch.Cds.Last);
        }
    }
}
