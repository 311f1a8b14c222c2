using CreditStream.Files.Columns;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>A file may give a mid beside the two sides, and name a constant maturity by its issuer and tenor.</summary>
internal sealed class BondQuoteRules(Layout layout) : RowRules
{
    private static readonly string[] FieldsOfConstantMaturity = ["issuer", "currency", "tenor"];

    private readonly int _bondId = layout["bond_id"].Index;
    private readonly int _bid = layout["bid"].Index;
    private readonly int _ask = layout["ask"].Index;
    private readonly int _mid = layout["mid"].Index;

    public override bool Requires(Field field, ColumnMap map)
    {
        var isOfConstantMaturities = !map.Gives("bond_id") && map.Gives("tenor");
        return field.Name switch
        {
            "bond_id" => !isOfConstantMaturities,
            "issuer" or "currency" or BondQuoteSides.QuoteTypeField => isOfConstantMaturities,
            _ => field.IsRequired,
        };
    }

    public override void DropNeedlessColumns(Dictionary<Field, int> columns)
    {
        if (columns.ContainsKey(layout["bond_id"]))
        {
            Array.ForEach(FieldsOfConstantMaturity, name => columns.Remove(layout[name]));
        }
    }

    public override Problem? Complete(Row row)
    {
        if (row.Cells[_bondId].HasValue || row.GetText("tenor") is not { } tenorText)
        {
            return null;
        }

        if (!Tenor.TryParse(tenorText, out var tenor))
        {
            return Problem.Invalid("tenor", tenorText, "a tenor from 1D to 100Y, such as 6M or 5Y");
        }

        var issuer = row.GetText("issuer") ?? "";
        var currency = row.GetText("currency")?.ToUpperInvariant() ?? "";
        row.SetText("bond_id", new ConstantMaturity(issuer, currency, tenor).Id);
        return Validation.Id("issuer", issuer) ?? Validation.Currency(currency);
    }

    /// <summary>The format has only the two sides, and one side alone counts as the mid.</summary>
    public void PreferMidToOneSide(Row row)
    {
        var cells = row.Cells;
        if (cells[_mid].HasValue && !(cells[_bid].HasValue && cells[_ask].HasValue))
        {
            cells[_bid] = cells[_mid];
            cells[_ask] = default;
        }
    }
}
