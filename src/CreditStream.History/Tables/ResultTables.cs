using System.Runtime.CompilerServices;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Writing;

namespace CreditStream.History.Tables;

/// <summary>The tables that hold the pipeline's results. Writing the same results again changes none of them.</summary>
internal static class ResultTables
{
    private const string IsNoEarlier = "excluded.time >= stored.time";
    private const string BondKey = "issuer, currency, date, bond_id";

    /// <summary>A row that may hold part of a worker's results stays live, so that no replay deletes it.</summary>
    private const string LiveIfEitherIs = "CASE WHEN stored.source = 'live' THEN 'live' ELSE excluded.source END";

    public static Table<StrongBox<IssuerSpread>> IssuerCloses(Source source)
    {
        var row = new Row(Layouts.IssuerSpread);
        var columns = FieldsOf<StrongBox<IssuerSpread>>(row)
            .Date("date", close => DateOnly.FromDateTime(close.Value.Time))
            .Text("source", _ => source.Word());
        return new("issuer_closes", key: "issuer, currency, date", columns)
        {
            Prepare = close => row.Fill(close.Value),
            ExpectsNewKeys = source == Source.Replay,
            ReplacesIf = IsNoEarlier,
        };
    }

    public static Table<LiquidityAlert> AlertRecords(Source source)
    {
        var row = new Row(Layouts.Alert);
        var columns = FieldsOf<LiquidityAlert>(row).Text("source", _ => source.Word());
        return new("alert_records", key: "alert_id, time, state", columns) { Prepare = alert => row.Fill(alert) };
    }

    /// <summary>A bond's row has two halves, which come from different topics. This is the quote's.</summary>
    public static Table<BondClose> BondQuotes(Source source)
    {
        var columns = new Columns<BondClose>()
            .Date("date", bond => DateOnly.FromDateTime(bond.Time))
            .Text("bond_id", bond => bond.BondId)
            .Text("issuer", bond => bond.Issuer)
            .Text("currency", bond => bond.Currency)
            .Time("time", bond => bond.Time)
            .Number("clean_price", bond => bond.CleanPrice)
            .Number("yield_pct", bond => bond.YieldPct)
            .Number("benchmark_spread_bp", bond => bond.BenchmarkSpreadBp)
            .Number("swap_spread_bp", bond => bond.SwapSpreadBp)
            .Text("flags", bond => string.Join(' ', bond.Flags))
            .Text("source", _ => source.Word());
        return new("bond_closes", BondKey, columns)
        {
            ReplacesIf = $"stored.time IS NULL OR {IsNoEarlier}",
            Merged = new() { ["source"] = LiveIfEitherIs },
        };
    }

    /// <summary>The other half of a bond's row.</summary>
    public static Table<BondBasis> BondBases(Source source)
    {
        var columns = new Columns<BondBasis>()
            .Date("date", bond => DateOnly.FromDateTime(bond.Time))
            .Text("bond_id", bond => bond.BondId)
            .Text("issuer", bond => bond.Issuer)
            .Text("currency", bond => bond.Currency)
            .Time("basis_time", bond => bond.Time)
            .Number("z_spread_bp", bond => bond.ZSpreadBp)
            .Number("modified_duration", bond => bond.ModifiedDuration)
            .Number("spread_dv01", bond => bond.SpreadDv01)
            .Number("cds_implied_price", bond => bond.CdsImpliedPrice)
            .Number("cds_at_maturity_bp", bond => bond.CdsAtMaturityBp)
            .Number("pecs_bp", bond => bond.PecsBp)
            .Number("basis_bp", bond => bond.BasisBp)
            .Number("cs01", bond => bond.Cs01)
            .Number("jump_to_default", bond => bond.JumpToDefault)
            .Text("source", _ => source.Word());
        return new("bond_closes", BondKey, columns)
        {
            ReplacesIf = "stored.basis_time IS NULL OR excluded.basis_time >= stored.basis_time",
            Merged = new() { ["source"] = LiveIfEitherIs },
        };
    }

    public static Table<MinuteBar> IssuerMinutes(Source source)
    {
        var columns = new Columns<MinuteBar>()
            .Time("minute", bar => MinuteBar.MinuteOf(bar.FirstTime))
            .Text("issuer", bar => bar.Issuer.Id)
            .Text("currency", bar => bar.Issuer.Currency)
            .Time("first_time", bar => bar.FirstTime)
            .Time("time", bar => bar.Last.Time)
            .Number("open_bp", bar => bar.OpenBp)
            .Number("high_bp", bar => bar.HighBp)
            .Number("low_bp", bar => bar.LowBp)
            .Number("earlier_high_bp", bar => bar.EarlierHighBp)
            .Number("earlier_low_bp", bar => bar.EarlierLowBp)
            .Number("liquidity_spread_bp", bar => bar.Last.LiquiditySpreadBp)
            .Number("non_default_bp", bar => bar.Last.TotalSpreadBp - bar.Last.AdjustedCdsBp)
            .Number("default_intensity_bp", bar => bar.Last.DefaultIntensityBp)
            .Number("benchmark_spread_bp", bar => bar.Last.BenchmarkSpreadBp)
            .Number("total_spread_bp", bar => bar.Last.TotalSpreadBp)
            .Number("cds_bp", bar => bar.Last.CdsBp)
            .Number("adjusted_cds_bp", bar => bar.Last.AdjustedCdsBp)
            .Whole("parameter_version", bar => bar.Last.ParameterVersion)
            .Text("source", _ => source.Word());
        return new("issuer_minutes", key: "issuer, currency, minute", columns)
        {
            ExpectsNewKeys = source == Source.Replay,
            ReplacesIf = IsNoEarlier,
            Merged = new()
            {
                ["source"] = LiveIfEitherIs,
                ["first_time"] = StoredIfItBeganEarlier("first_time"),
                ["open_bp"] = StoredIfItBeganEarlier("open_bp"),
                ["earlier_high_bp"] = $"greatest({EarlierValues("earlier_high_bp")})",
                ["earlier_low_bp"] = $"least({EarlierValues("earlier_low_bp")})",
                ["high_bp"] = $"greatest({EarlierValues("earlier_high_bp")}, excluded.liquidity_spread_bp)",
                ["low_bp"] = $"least({EarlierValues("earlier_low_bp")}, excluded.liquidity_spread_bp)",
            },
        };
    }

    private static string StoredIfItBeganEarlier(string column) =>
        $"CASE WHEN stored.first_time < excluded.first_time THEN stored.{column} ELSE excluded.{column} END";

    /// <summary>The stored bar's last value counts unless the new bar starts by restating it.</summary>
    private static string EarlierValues(string column) =>
        $"""
            excluded.{column},
            CASE WHEN stored.first_time < excluded.first_time THEN stored.{column} END,
            CASE WHEN stored.time < excluded.first_time THEN stored.liquidity_spread_bp END
            """;

    /// <summary>
    /// A column for each field of a row, as CSV has them: words are joined, and lists of rows left out.
    /// </summary>
    private static Columns<T> FieldsOf<T>(Row row)
    {
        var columns = new Columns<T>();
        foreach (var field in row.Layout.Fields)
        {
            if (field.Type == FieldType.Words)
            {
                columns.Text(field.Name, _ => string.Join(' ', (string[])row.Cells[field.Index].Reference!));
            }
            else if (field.Type != FieldType.Rows)
            {
                columns.Add(field.Name, field.Type, _ => row.Cells[field.Index]);
            }
        }

        return columns;
    }
}
