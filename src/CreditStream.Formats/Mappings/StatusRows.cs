namespace CreditStream.Formats;

/// <summary>Issuer reports to and from rows of the <c>issuer-status</c> layout.</summary>
internal static class StatusRows
{
    public static Row Fill(this Row row, IssuerReport report) =>
        row.Start()
            .Put("time", report.Time)
            .Put("issuer", report.Issuer)
            .Put("currency", report.Currency)
            .Put("status", report.Gaps == Gaps.None ? "measured" : "unmeasured")
            .Put("reasons", report.Gaps.Words())
            .Put<IssuerSpread>("result", report.Spread is { } spread ? [spread] : [], (item, result) =>
                item.Fill(result)
            )
            .Put("slope_bp", report.SlopeBp)
            .Put("premium", report.Premium.Word())
            .Put("counterparty", report.Counterparty.Word())
            .PutWhole("parameter_version", report.Parameters.Version)
            .Put("parameter_time", report.Parameters.Version == 0 ? null : report.Parameters.EffectiveTime)
            .PutValues(report.Parameters)
            .Put("bonds", report.Bonds, (item, bond) =>
                item.Put("bond_id", bond.BondId)
                    .Put("coupon_pct", bond.CouponPct)
                    .Put("maturity", bond.Maturity)
                    .Put("amount_outstanding", bond.AmountOutstanding)
                    .Put("role", bond.Role.Word())
                    .Put("exclusion", bond.Exclusion == Exclusion.None ? null : bond.Exclusion.Word())
                    .Put("life_years", bond.LifeYears)
                    .Put("weight", bond.Weight)
                    .Put("quote_time", bond.QuoteTime)
                    .Put("clean_price", bond.CleanPrice)
                    .Put("yield_pct", bond.YieldPct)
                    .Put("benchmark_spread_bp", bond.BenchmarkSpreadBp)
                    .Put("swap_spread_bp", bond.SwapSpreadBp)
                    .Put("held_spread_bp", bond.HeldSpreadBp)
            )
            .Put("cds", report.Cds, (item, cds) =>
                item.Put("tenor", cds.Tenor.ToString())
                    .Put("time", cds.Time)
                    .Put("spread_bp", cds.SpreadBp)
                    .Put("held_spread_bp", cds.HeldSpreadBp)
                    .Put("model_spread_bp", cds.ModelSpreadBp)
            )
            .Put("baseline_liquidity_bp", report.Baseline?.LiquidityBp)
            .Put("excess_bp", report.Baseline?.ExcessBp)
            .Put("noise_bp", report.Baseline?.NoiseBp)
            .Put("threshold_bp", report.Baseline?.ThresholdBp)
            .Put("calibration", report.Calibration?.Word())
            .Put("name", report.Name);

    public static IssuerReport Read(Row row)
    {
        var (time, issuer, currency) = (row.Start().TimeOrNull("time"), row.Text("issuer"), row.Text("currency"));
        row.Skip("status");
        return new IssuerReport(issuer, currency, time, Vocabulary<Gaps>.Read(row.Words("reasons")))
        {
            Spread = row.List("result", ResultRows.ReadIssuerSpread) is [var spread] ? spread : null,
            SlopeBp = row.NumberOrNull("slope_bp"),
            Premium = Vocabulary<PremiumFormula>.Read(row.Text("premium")),
            Counterparty = Vocabulary<CounterpartyAdjustment>.Read(row.Text("counterparty")),
            Parameters = InputRows.ReadValues(
                row,
                version: row.Whole("parameter_version"),
                time: row.TimeOrNull("parameter_time") ?? DateTime.UnixEpoch,
                issuer: issuer,
                currency: currency
            ),
            Bonds = row.List("bonds", ReadBond),
            Cds = row.List("cds", item => new CdsReport(
                Tenor.TryParse(item.Text("tenor"), out var tenor) ? tenor : default,
                item.Time("time"),
                item.Number("spread_bp"),
                item.NumberOrNull("held_spread_bp"),
                item.NumberOrNull("model_spread_bp")
            )),
            Baseline = (
                row.NumberOrNull("baseline_liquidity_bp"),
                row.Number("excess_bp"),
                row.Number("noise_bp"),
                row.Number("threshold_bp")
            )
                is ({ } level, var excess, var noise, var threshold)
                ? new BaselineReport(level, excess, noise, threshold)
                : null,
            Calibration = row.TextOrNull("calibration") is { } outcome
                ? Vocabulary<CalibrationOutcome>.Read(outcome)
                : null,
            Name = row.TextOrNull("name"),
        };
    }

    private static BondReport ReadBond(Row row) =>
        new(
            row.Text("bond_id"),
            row.Number("coupon_pct"),
            row.Date("maturity"),
            row.NumberOrNull("amount_outstanding"),
            Vocabulary<BondRole>.Read(row.Text("role")),
            Vocabulary<Exclusion>.Read(row.TextOrNull("exclusion"))
        )
        {
            LifeYears = row.NumberOrNull("life_years"),
            Weight = row.NumberOrNull("weight"),
            QuoteTime = row.TimeOrNull("quote_time"),
            CleanPrice = row.NumberOrNull("clean_price"),
            YieldPct = row.NumberOrNull("yield_pct"),
            BenchmarkSpreadBp = row.NumberOrNull("benchmark_spread_bp"),
            SwapSpreadBp = row.NumberOrNull("swap_spread_bp"),
            HeldSpreadBp = row.NumberOrNull("held_spread_bp"),
        };
}
