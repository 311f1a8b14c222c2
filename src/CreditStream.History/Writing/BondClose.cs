using CreditStream.Formats.Rows;

namespace CreditStream.History.Writing;

/// <summary>What the store keeps of a row of <c>bond-spreads</c>.</summary>
internal readonly record struct BondClose(DateTime Time, string BondId, string Issuer, string Currency)
{
    public double CleanPrice { get; init; }

    public double YieldPct { get; init; }

    public double? BenchmarkSpreadBp { get; init; }

    public double? SwapSpreadBp { get; init; }

    public string[] Flags { get; init; } = [];

    public static BondClose Read(Row row)
    {
        row.Start();
        var close = new BondClose(row.Time("time"), row.Text("bond_id"), row.Text("issuer"), row.Text("currency"));
        row.Skip("settlement");
        row.Skip("maturity");
        var cleanPrice = row.Number("clean_price");
        row.Skip("accrued");
        close = close with
        {
            CleanPrice = cleanPrice,
            YieldPct = row.Number("yield_pct"),
            BenchmarkSpreadBp = row.NumberOrNull("benchmark_spread_bp"),
            SwapSpreadBp = row.NumberOrNull("swap_spread_bp"),
        };
        row.Skip("exclusion");
        return close with { Flags = row.Words("flags") };
    }
}
