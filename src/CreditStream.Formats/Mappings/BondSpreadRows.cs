using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Bonds' spreads to rows of <c>bond-spreads</c>.</summary>
internal static class BondSpreadRows
{
    private static readonly string[] HeldFlags = ["held"];

    public static Row Fill(this Row row, in BondSpread spread)
    {
        row.Start();
        row.Put("time", spread.Time);
        row.Put("bond_id", spread.Bond.Id);
        row.Put("issuer", spread.Bond.Issuer);
        row.Put("currency", spread.Bond.Terms.Currency);
        row.Put("settlement", spread.Settlement);
        row.Put("maturity", spread.Bond.Terms.Maturity);
        row.Put("clean_price", spread.CleanPrice);
        row.Put("accrued", spread.Accrued);
        row.Put("yield_pct", spread.YieldPct);
        row.Put("benchmark_spread_bp", spread.BenchmarkSpreadBp);
        row.Put("swap_spread_bp", spread.SwapSpreadBp);
        row.Put("exclusion", spread.Exclusion == Exclusion.None ? null : spread.Exclusion.Word());
        row.Put("flags", spread.Held ? HeldFlags : Array.Empty<string>());
        return row;
    }
}
