using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>A CDS row's tier must be known, since only the senior unsecured one is used.</summary>
internal sealed class CdsRules(Layout layout) : RowRules
{
    private readonly int _tier = layout["tier"].Index;

    public override Problem? Complete(Row row) =>
        row.Cells[_tier].Reference is string tier && BondWords.SeniorityOf(tier) is null
            ? Problem.Invalid("tier", tier, "a tier such as SNRFOR or SUBLT2")
            : null;
}
