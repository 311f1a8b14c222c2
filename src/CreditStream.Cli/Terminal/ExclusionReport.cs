using CreditStream.Formats.Mappings;

namespace CreditStream.Cli.Terminal;

/// <summary>Counts the bonds that their terms keep out of the spreads, and says what would admit them.</summary>
internal static class ExclusionReport
{
    public static IEnumerable<string> Lines(IReadOnlyList<IssuerReport> issuers)
    {
        var bonds = issuers.SelectMany(issuer => issuer.Bonds).ToList();
        var excluded = bonds.FindAll(bond => bond.Exclusion != Exclusion.None);
        if (excluded.Count == 0)
        {
            yield break;
        }

        yield return $"Left out {excluded.Count:N0} of {Wording.Count(bonds.Count, "bond")} for their terms:";
        foreach (
            var (exclusion, count) in excluded
                .CountBy(bond => bond.Exclusion)
                .OrderByDescending(each => each.Value)
                .ThenBy(each => each.Key)
        )
        {
            yield return $"  {count:N0} {Describe(exclusion)}";
        }
    }

    private static string Describe(Exclusion exclusion) =>
        exclusion switch
        {
            Exclusion.Callable =>
                "callable. Vendors call make-whole bonds that too: give a make_whole or a call_date column, "
                    + "or admit them all with --set model.admit_callable=true.",
            Exclusion.TooSmall => "too small (model.min_amount). "
                + "If amounts are in thousands or millions, give --unit amount_outstanding=thousands or millions.",
            Exclusion.NotFixedCoupon => "with a floating or variable coupon",
            Exclusion.ZeroCoupon => "with no coupon",
            Exclusion.NotSeniorUnsecured => "secured or subordinated",
            Exclusion.StepUp => "step-up",
            _ => exclusion.Word(),
        };
}
