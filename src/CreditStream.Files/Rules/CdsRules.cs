using System.Text.RegularExpressions;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>Checks a CDS row's tier, and takes its tenor from a vendor's code for the contract.</summary>
internal sealed partial class CdsRules(Layout layout) : RowRules
{
    private readonly int _tier = layout["tier"].Index;
    private readonly int _issuer = layout["issuer"].Index;
    private readonly int _tenor = layout["tenor"].Index;

    public override Problem? Complete(Row row)
    {
        if (row.Cells[_issuer].Reference is string issuer && ContractCode().IsMatch(issuer))
        {
            row.Cells[_tenor] = Cell.OfObject(ContractCode().Match(issuer).Groups["tenor"].Value);
        }

        // The tier must be known, since only the senior unsecured one is used.
        return row.Cells[_tier].Reference is string tier && BondWords.SeniorityOf(tier) is null
            ? Problem.Invalid("tier", tier, "a tier such as SNRFOR or SUBLT2")
            : null;
    }

    /// <summary>Refinitiv's IBM10YUSAX=R, or Bloomberg's IBM CDS USD SR 10Y D14.</summary>
    [GeneratedRegex(@"(?<tenor>(?:[123]0|15|[1-9])Y|6M)[A-Z]{4}=| CDS (?:\S+ )*(?<tenor>[0-9]{1,2}[YM])\b")]
    private static partial Regex ContractCode();
}
