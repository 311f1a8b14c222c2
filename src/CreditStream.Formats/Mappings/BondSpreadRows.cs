using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Bonds' spreads to rows of <c>bond-spreads</c>.</summary>
internal static class BondSpreadRows
{
    [Flags]
    private enum QuoteFlags
    {
        None = 0,
        Held = 1,
        ImplausibleSpread = 2,
    }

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
        row.Put("flags", FlagsOf(spread));
        return row;
    }

    private static string[] FlagsOf(in BondSpread spread)
    {
        var held = spread.Held ? QuoteFlags.Held : QuoteFlags.None;
        var flags = spread.IsImplausible ? held | QuoteFlags.ImplausibleSpread : held;
        return flags == QuoteFlags.None ? [] : flags.Words();
    }
}
