using CreditStream.Formats.Rows;

namespace CreditStream.Formats.Mappings;

/// <summary>Hazard curves and bonds' basis to and from rows of <c>hazard-curves</c> and <c>bond-basis</c>.</summary>
internal static class BasisRows
{
    public static Row Fill(this Row row, HazardNode node)
    {
        row.Start();
        row.Put("time", node.Time);
        row.Put("issuer", node.Issuer);
        row.Put("currency", node.Currency);
        row.Put("tenor", node.Tenor.ToString());
        row.Put("node", node.Node);
        row.Put("hazard_bp", node.HazardBp);
        row.Put("survival", node.Survival);
        row.Put("flags", node.Fit == HazardFit.Exact ? [] : new[] { node.Fit.Word() });
        return row;
    }

    public static HazardNode ReadHazardNode(Row row) =>
        new(
            row.Start().Time("time"),
            row.Text("issuer"),
            row.Text("currency"),
            Tenor.TryParse(row.Text("tenor"), out var tenor) ? tenor : default,
            row.Date("node"),
            row.Number("hazard_bp"),
            row.Number("survival"),
            Vocabulary<HazardFit>.Read(row.Words("flags").FirstOrDefault())
        );

    public static Row Fill(this Row row, BondBasis bond)
    {
        row.Start();
        row.Put("time", bond.Time);
        row.Put("bond_id", bond.BondId);
        row.Put("issuer", bond.Issuer);
        row.Put("currency", bond.Currency);
        row.Put("z_spread_bp", bond.ZSpreadBp);
        row.Put("modified_duration", bond.ModifiedDuration);
        row.Put("spread_dv01", bond.SpreadDv01);
        row.Put("cds_implied_price", bond.CdsImpliedPrice);
        row.Put("cds_at_maturity_bp", bond.CdsAtMaturityBp);
        row.Put("pecs_bp", bond.PecsBp);
        row.Put("basis_bp", bond.BasisBp);
        row.Put("cs01", bond.Cs01);
        row.Put("jump_to_default", bond.JumpToDefault);
        row.Put("clean_price", bond.CleanPrice);
        row.Put("quote_time", bond.QuoteTime);
        return row;
    }

    public static BondBasis ReadBondBasis(Row row)
    {
        var bond = new BondBasis(
            row.Start().Time("time"),
            row.Text("bond_id"),
            row.Text("issuer"),
            row.Text("currency")
        )
        {
            ZSpreadBp = row.Number("z_spread_bp"),
            ModifiedDuration = row.Number("modified_duration"),
            SpreadDv01 = row.Number("spread_dv01"),
            CdsImpliedPrice = row.NumberOrNull("cds_implied_price"),
            CdsAtMaturityBp = row.NumberOrNull("cds_at_maturity_bp"),
            PecsBp = row.NumberOrNull("pecs_bp"),
        };

        row.Skip("basis_bp");
        return bond with
        {
            Cs01 = row.NumberOrNull("cs01"),
            JumpToDefault = row.NumberOrNull("jump_to_default"),
            CleanPrice = row.Number("clean_price"),
            QuoteTime = row.Time("quote_time"),
        };
    }
}
