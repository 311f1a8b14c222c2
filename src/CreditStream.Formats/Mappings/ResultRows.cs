using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Issuers' results to and from rows of <c>issuer-spreads</c>. An issuer's status holds one too.</summary>
internal static class ResultRows
{
    public static Row Fill(this Row row, in IssuerSpread spread)
    {
        row.Start();
        row.Put("time", spread.Time);
        row.Put("issuer", spread.Issuer);
        row.Put("currency", spread.Currency);
        row.Put("method", spread.Method.Word());
        row.PutWhole("bonds_used", spread.BondsUsed);
        row.Put("benchmark_spread_bp", spread.BenchmarkSpreadBp);
        row.Put("swap_spread_bp", spread.SwapSpreadBp);
        row.Put("cds_bp", spread.CdsBp);
        row.Put("counterparty_bp", spread.CounterpartyBp);
        row.Put("adjusted_cds_bp", spread.AdjustedCdsBp);
        row.Put("non_default_bp", spread.NonDefaultBp);
        row.Put("default_intensity_bp", spread.DefaultIntensityBp);
        row.Put("total_intensity_bp", spread.TotalIntensityBp);
        row.Put("liquidity_spread_bp", spread.LiquiditySpreadBp);
        row.Put("default_share", spread.DefaultShare);
        row.Put("default_probability_5y", spread.DefaultProbability);
        row.Put("recovery", spread.Recovery);
        row.Put("fit_rmse_bp", spread.FitRmseBp);
        row.Put("bond_age_seconds", spread.BondAge.TotalSeconds);
        row.Put("cds_age_seconds", spread.CdsAge.TotalSeconds);
        row.PutWhole("parameter_version", spread.ParameterVersion);
        row.Put("flags", spread.Flags.Words());
        row.Put("longstaff_liquidity_bp", spread.LongstaffLiquidityBp);
        row.Put("riskless_curve", spread.RisklessCurve.Word());
        row.Put("total_spread_bp", spread.TotalSpreadBp);
        row.Put("maturity_adjustment_bp", spread.MaturityAdjustmentBp);
        PutBaselines(row, spread.Baselines);
        return row;
    }

    /// <summary>The fields that are skipped are those that a result computes from the others.</summary>
    public static IssuerSpread ReadIssuerSpread(Row row)
    {
        row.Start();
        var spread = new IssuerSpread
        {
            Time = row.Time("time"),
            Issuer = row.Text("issuer"),
            Currency = row.Text("currency"),
            Method = Vocabulary<BracketMethod>.Read(row.Text("method")),
            BondsUsed = (int)row.Whole("bonds_used"),
            BenchmarkSpreadBp = row.Number("benchmark_spread_bp"),
            SwapSpreadBp = row.NumberOrNull("swap_spread_bp"),
            CdsBp = row.Number("cds_bp"),
            CounterpartyBp = row.Number("counterparty_bp"),
        };
        row.Skip("adjusted_cds_bp");
        row.Skip("non_default_bp");
        var defaultIntensityBp = row.Number("default_intensity_bp");
        var totalIntensityBp = row.Number("total_intensity_bp");
        row.Skip("liquidity_spread_bp");
        row.Skip("default_share");
        spread = spread with
        {
            DefaultIntensityBp = defaultIntensityBp,
            TotalIntensityBp = totalIntensityBp,
            DefaultProbability = row.Number("default_probability_5y"),
            Recovery = row.Number("recovery"),
            FitRmseBp = row.NumberOrNull("fit_rmse_bp"),
            BondAge = TimeSpan.FromSeconds(row.Number("bond_age_seconds")),
            CdsAge = TimeSpan.FromSeconds(row.Number("cds_age_seconds")),
            ParameterVersion = row.Whole("parameter_version"),
            Flags = Vocabulary<Cautions>.Read(row.Words("flags")),
            LongstaffLiquidityBp = row.NumberOrNull("longstaff_liquidity_bp"),
            RisklessCurve = Vocabulary<CurveKind>.Read(row.Text("riskless_curve")),
        };

        row.Skip("total_spread_bp");
        return spread with
        {
            MaturityAdjustmentBp = row.Number("maturity_adjustment_bp"),
            Baselines = ReadBaselines(row),
        };
    }

    private static void PutBaselines(Row row, in AlertBaselines? baselines)
    {
        row.Put("baseline_bp", baselines?.Sudden.BaselineBp);
        row.Put("bond_rise_bp", baselines?.Sudden.BondRiseBp);
        row.Put("threshold_bp", baselines?.Sudden.ThresholdBp);
        row.Put("slow_baseline_bp", baselines?.Slow.BaselineBp);
        row.Put("slow_bond_rise_bp", baselines?.Slow.BondRiseBp);
        row.Put("slow_threshold_bp", baselines?.Slow.ThresholdBp);
    }

    /// <summary>The six fields have values together or not at all, so the first one decides.</summary>
    private static AlertBaselines? ReadBaselines(Row row)
    {
        var baselineBp = row.NumberOrNull("baseline_bp");
        var sudden = new RuleBaseline(baselineBp ?? 0, row.Number("bond_rise_bp"), row.Number("threshold_bp"));
        var slow = new RuleBaseline(
            row.Number("slow_baseline_bp"),
            row.Number("slow_bond_rise_bp"),
            row.Number("slow_threshold_bp")
        );
        return baselineBp is null ? null : new AlertBaselines(sudden, slow);
    }
}
