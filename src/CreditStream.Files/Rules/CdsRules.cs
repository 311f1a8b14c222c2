using System.Text.RegularExpressions;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Files.Rules;

/// <summary>Checks a CDS row's tier. A row that states no tenor gets the one in its contract's code.</summary>
internal sealed partial class CdsRules(Layout layout) : RowRules
{
    private readonly int _tier = layout["tier"].Index;
    private readonly int _issuer = layout["issuer"].Index;
    private readonly Field _tenor = layout["tenor"];

    public override Problem? Complete(Row row)
    {
        // A stated tenor is a string of its own, even when it reads the same as the default.
        var hasDefaultTenor = ReferenceEquals(row.Cells[_tenor.Index].Reference, _tenor.Default.Reference);
        if (hasDefaultTenor && TenorInCode(row.Cells[_issuer].Reference as string) is { } tenor)
        {
            row.Cells[_tenor.Index] = Cell.OfObject(tenor);
        }

        // The tier must be known, since only the senior unsecured one is used.
        return row.Cells[_tier].Reference is string tier && BondWords.SeniorityOf(tier) is null
            ? Problem.Invalid("tier", tier, "a tier such as SNRFOR or SUBLT2")
            : null;
    }

    private static string? TenorInCode(string? issuer) =>
        issuer is not null && ContractCode().Match(issuer) is { Success: true } code
            ? code.Groups["tenor"].Value
            : null;

    /// <summary>Refinitiv's IBM10YUSAX=R, or Bloomberg's IBM CDS USD SR 10Y D14.</summary>
    [GeneratedRegex(@"(?<tenor>(?:[123]0|15|[1-9])Y|6M)[A-Z]{4}=| CDS (?:\S+ )*(?<tenor>[0-9]{1,2}[YM])\b")]
    private static partial Regex ContractCode();
}
