using System.Text;

namespace CreditStream.Formats;

/// <summary>Results to and from rows of the output layouts.</summary>
internal static class ResultRows
{
    /// <summary>Enough to see what went wrong, and small enough that a rejection always fits a Kafka message.</summary>
    public const int MaxOriginalBytes = 65_536;

    private static readonly string[] Held = ["held"];

    public static Row Fill(this Row row, in BondSpread spread) =>
        row.Start()
            .Put("time", spread.Time)
            .Put("bond_id", spread.Bond.Id)
            .Put("issuer", spread.Bond.Issuer)
            .Put("currency", spread.Bond.Terms.Currency)
            .Put("settlement", spread.Settlement)
            .Put("maturity", spread.Bond.Terms.Maturity)
            .Put("clean_price", spread.CleanPrice)
            .Put("accrued", spread.Accrued)
            .Put("yield_pct", spread.YieldPct)
            .Put("benchmark_spread_bp", spread.BenchmarkSpreadBp)
            .Put("swap_spread_bp", spread.SwapSpreadBp)
            .Put("exclusion", spread.Exclusion == Exclusion.None ? null : spread.Exclusion.Word())
            .Put("flags", spread.Held ? Held : Array.Empty<string>());

    public static Row Fill(this Row row, in IssuerSpread spread) =>
        row.Start()
            .Put("time", spread.Time)
            .Put("issuer", spread.Issuer)
            .Put("currency", spread.Currency)
            .Put("method", spread.Method.Word())
            .PutWhole("bonds_used", spread.BondsUsed)
            .Put("benchmark_spread_bp", spread.BenchmarkSpreadBp)
            .Put("swap_spread_bp", spread.SwapSpreadBp)
            .Put("cds_bp", spread.CdsBp)
            .Put("counterparty_bp", spread.CounterpartyBp)
            .Put("adjusted_cds_bp", spread.AdjustedCdsBp)
            .Put("non_default_bp", spread.NonDefaultBp)
            .Put("default_intensity_bp", spread.DefaultIntensityBp)
            .Put("total_intensity_bp", spread.TotalIntensityBp)
            .Put("liquidity_spread_bp", spread.LiquiditySpreadBp)
            .Put("default_share", spread.DefaultShare)
            .Put("default_probability_5y", spread.DefaultProbability)
            .Put("recovery", spread.Recovery)
            .Put("fit_rmse_bp", spread.FitRmseBp)
            .Put("bond_age_seconds", spread.BondAge.TotalSeconds)
            .Put("cds_age_seconds", spread.CdsAge.TotalSeconds)
            .PutWhole("parameter_version", spread.ParameterVersion)
            .Put("flags", spread.Flags.Words())
            .Put("longstaff_liquidity_bp", spread.LongstaffLiquidityBp);

    public static Row Fill(this Row row, Rejection rejection)
    {
        var original = rejection.Origin.Original switch
        {
            byte[] bytes => bytes,
            string text => Encoding.UTF8.GetBytes(text),
            _ => [],
        };
        return row.Start()
            .Put("source", rejection.Origin.Source)
            .PutWhole("partition", rejection.Origin.Partition)
            .PutWhole("position", rejection.Origin.Position)
            .Put("reason", rejection.Problem.Reason.Word())
            .Put("detail", rejection.Problem.Detail)
            .Put("original", original.Length > MaxOriginalBytes ? original[..MaxOriginalBytes] : original)
            .PutWhole("original_length", original.Length);
    }

    public static Row Fill(this Row row, CalibrationResult result) =>
        row.Start()
            .Put("time", result.Time)
            .Put("issuer", result.Issuer.Id)
            .Put("currency", result.Issuer.Currency)
            .Put("outcome", result.Outcome.Word())
            .PutWhole("sample_size", result.SampleSize)
            .Put("previous_rmse_bp", result.PreviousRmseBp)
            .Put("rmse_bp", result.RmseBp)
            .Put("previous_cds_error_bp", result.PreviousCdsErrorBp)
            .Put("cds_error_bp", result.CdsErrorBp);

    public static IssuerSpread ReadIssuerSpread(Row row)
    {
        var spread = new IssuerSpread
        {
            Time = row.Start().Time("time"),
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
        spread = spread with
        {
            DefaultIntensityBp = row.Number("default_intensity_bp"),
            TotalIntensityBp = row.Number("total_intensity_bp"),
        };
        row.Skip("liquidity_spread_bp");
        row.Skip("default_share");
        return spread with
        {
            DefaultProbability = row.Number("default_probability_5y"),
            Recovery = row.Number("recovery"),
            FitRmseBp = row.NumberOrNull("fit_rmse_bp"),
            BondAge = TimeSpan.FromSeconds(row.Number("bond_age_seconds")),
            CdsAge = TimeSpan.FromSeconds(row.Number("cds_age_seconds")),
            ParameterVersion = row.Whole("parameter_version"),
            Flags = Vocabulary<Cautions>.Read(row.Words("flags")),
            LongstaffLiquidityBp = row.NumberOrNull("longstaff_liquidity_bp"),
        };
    }
}
