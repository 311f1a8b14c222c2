using CreditStream.Formats.Inputs;
using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Issuer reports to and from rows of <c>issuer-status</c>.</summary>
internal static class StatusRows
{
    /// <summary>
    /// The version of the parameters that an issuer has until it is given its own. They have no time.
    /// </summary>
    private const long DefaultParametersVersion = 0;

    public static Row Fill(this Row row, IssuerReport report)
    {
        row.Start();
        row.Put("time", report.Time);
        row.Put("issuer", report.Issuer);
        row.Put("currency", report.Currency);
        row.Put("status", report.Gaps == Gaps.None ? "measured" : "unmeasured");
        row.Put("reasons", report.Gaps.Words());
        PutResult(row, report.Spread);
        row.Put("slope_bp", report.SlopeBp);
        row.Put("premium", report.Premium.Word());
        row.Put("counterparty", report.Counterparty.Word());
        PutParameters(row, report.Parameters);
        row.Put("bonds", report.Bonds, FillBond);
        row.Put("cds", report.Cds, FillCds);
        PutBaseline(row, report.Baseline);
        row.Put("calibration", report.Calibration?.Word());
        row.Put("name", report.Name);
        row.Put("sector", report.Sector);
        row.Put("rating", report.Rating);
        row.Put("country", report.Country);
        return row;
    }

    public static IssuerReport Read(Row row)
    {
        row.Start();
        var time = row.TimeOrNull("time");
        var issuer = row.Text("issuer");
        var currency = row.Text("currency");
        row.Skip("status");
        var gaps = Vocabulary<Gaps>.Read(row.Words("reasons"));
        return new IssuerReport(issuer, currency, time, gaps)
        {
            Spread = ReadResult(row),
            SlopeBp = row.NumberOrNull("slope_bp"),
            Premium = Vocabulary<PremiumFormula>.Read(row.Text("premium")),
            Counterparty = Vocabulary<CounterpartyAdjustment>.Read(row.Text("counterparty")),
            Parameters = ReadParameters(row, issuer, currency),
            Bonds = row.List("bonds", ReadBond),
            Cds = row.List("cds", ReadCds),
            Baseline = ReadBaseline(row),
            Calibration = ReadCalibration(row),
            Name = row.TextOrNull("name"),
            Sector = row.TextOrNull("sector"),
            Rating = row.TextOrNull("rating"),
            Country = row.TextOrNull("country"),
        };
    }

    /// <summary>A row cannot hold an optional record, so the result is a list of one or none.</summary>
    private static void PutResult(Row row, IssuerSpread? result)
    {
        var list = row.PutList("result");
        if (result is { } spread)
        {
            row.AddItem(list).Fill(spread);
        }
    }

    private static IssuerSpread? ReadResult(Row row)
    {
        var results = row.List("result", ResultRows.ReadIssuerSpread);
        return results.Length == 1 ? results[0] : null;
    }

    private static void PutParameters(Row row, ModelParameters parameters)
    {
        var hasTime = parameters.Version != DefaultParametersVersion;
        row.PutWhole("parameter_version", parameters.Version);
        row.Put("parameter_time", hasTime ? parameters.EffectiveTime : null);
        ParametersMapping.PutValues(row, parameters);
    }

    private static ModelParameters ReadParameters(Row row, string issuer, string currency)
    {
        var version = row.Whole("parameter_version");
        var time = row.TimeOrNull("parameter_time") ?? DateTime.UnixEpoch;
        return ParametersMapping.ReadValues(row, time, issuer, currency, version);
    }

    private static void FillBond(Row row, BondReport bond)
    {
        row.Put("bond_id", bond.BondId);
        row.Put("coupon_pct", bond.CouponPct);
        row.Put("maturity", bond.Maturity);
        row.Put("amount_outstanding", bond.AmountOutstanding);
        row.Put("role", bond.Role.Word());
        row.Put("exclusion", bond.Exclusion == Exclusion.None ? null : bond.Exclusion.Word());
        row.Put("life_years", bond.LifeYears);
        row.Put("weight", bond.Weight);
        row.Put("quote_time", bond.QuoteTime);
        row.Put("clean_price", bond.CleanPrice);
        row.Put("yield_pct", bond.YieldPct);
        row.Put("benchmark_spread_bp", bond.BenchmarkSpreadBp);
        row.Put("swap_spread_bp", bond.SwapSpreadBp);
        row.Put("held_spread_bp", bond.HeldSpreadBp);
    }

    private static BondReport ReadBond(Row row)
    {
        var bondId = row.Text("bond_id");
        var couponPct = row.Number("coupon_pct");
        var maturity = row.Date("maturity");
        var amountOutstanding = row.NumberOrNull("amount_outstanding");
        var role = Vocabulary<BondRole>.Read(row.Text("role"));
        var exclusion = Vocabulary<Exclusion>.Read(row.TextOrNull("exclusion"));
        return new BondReport(bondId, couponPct, maturity, amountOutstanding, role, exclusion)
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

    private static void FillCds(Row row, CdsReport cds)
    {
        row.Put("tenor", cds.Tenor.ToString());
        row.Put("time", cds.Time);
        row.Put("spread_bp", cds.SpreadBp);
        row.Put("held_spread_bp", cds.HeldSpreadBp);
        row.Put("model_spread_bp", cds.ModelSpreadBp);
    }

    private static CdsReport ReadCds(Row row)
    {
        var tenor = Tenor.TryParse(row.Text("tenor"), out var parsed) ? parsed : default;
        var time = row.Time("time");
        var spreadBp = row.Number("spread_bp");
        var heldSpreadBp = row.NumberOrNull("held_spread_bp");
        var modelSpreadBp = row.NumberOrNull("model_spread_bp");
        return new CdsReport(tenor, time, spreadBp, heldSpreadBp, modelSpreadBp);
    }

    private static void PutBaseline(Row row, BaselineReport? baseline)
    {
        row.Put("baseline_liquidity_bp", baseline?.LiquidityBp);
        row.Put("excess_bp", baseline?.ExcessBp);
        row.Put("noise_bp", baseline?.NoiseBp);
        row.Put("threshold_bp", baseline?.ThresholdBp);
    }

    /// <summary>The four fields have values together or not at all, so the first one decides.</summary>
    private static BaselineReport? ReadBaseline(Row row)
    {
        var liquidityBp = row.NumberOrNull("baseline_liquidity_bp");
        var excessBp = row.Number("excess_bp");
        var noiseBp = row.Number("noise_bp");
        var thresholdBp = row.Number("threshold_bp");
        return liquidityBp is null ? null : new BaselineReport(liquidityBp.Value, excessBp, noiseBp, thresholdBp);
    }

    private static CalibrationOutcome? ReadCalibration(Row row)
    {
        var word = row.TextOrNull("calibration");
        return word is null ? null : Vocabulary<CalibrationOutcome>.Read(word);
    }
}
