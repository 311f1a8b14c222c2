namespace CreditStream.Cli.Terminal;

/// <summary>Tells the user which issuers were measured, what the others lack, and what may mend that.</summary>
internal sealed class CoverageReport(IReadOnlyCollection<IssuerReport> issuers, CounterpartyAdjustment counterparty)
{
    private const int MaxNamesPerGap = 8;

    /// <summary>These lists are longer, because the user has to find pairs in them.</summary>
    private const int MaxUnpartneredNames = 50;

    private static readonly (Cautions Caution, string Meaning)[] NotableCautions =
    [
        (Cautions.ImplausibleSpread, "a spread that no market would give"),
        (Cautions.FarLoneBond, "a lone bond far from five years"),
        (Cautions.OneBondDecides, "a regression that one bond decides"),
        (Cautions.QuotesDaysApart, "bonds and CDS quoted a day or more apart"),
    ];

    public IEnumerable<string> Lines() =>
        [.. GapLines(), .. CautionLines(), .. UnpartneredLines(), .. SwapCurveLines()];

    /// <summary>Accounts for every issuer, as measured or under each thing that it lacks.</summary>
    private IEnumerable<string> GapLines()
    {
        var unmeasured = issuers.Where(issuer => issuer.Gaps != Gaps.None).ToList();
        var measuredCount = issuers.Count - unmeasured.Count;
        var leadIn = unmeasured.Count > 0 ? " The others have:" : "";
        yield return $"Measured {measuredCount:N0} of {Wording.Count(issuers.Count, "issuer")}.{leadIn}";

        var isOneCurrency = issuers.DistinctBy(issuer => issuer.Currency).Count() == 1;
        foreach (var gap in Enum.GetValues<Gaps>())
        {
            var lacking = unmeasured.FindAll(issuer => HasGap(issuer, gap));
            if (lacking.Count > 0)
            {
                var names = lacking.ConvertAll(issuer => NameOf(issuer, isOneCurrency));
                yield return $"  {Describe(gap)} ({names.Count:N0}): {Wording.List(names, MaxNamesPerGap)}";
            }
        }
    }

    /// <summary>Names the issuers whose last result rests on doubtful quotes.</summary>
    private IEnumerable<string> CautionLines()
    {
        foreach (var (caution, meaning) in NotableCautions)
        {
            var names = NamesWhere(issuer => HasCaution(issuer, caution));
            if (names.Count > 0)
            {
                yield return $"Flagged for {meaning} ({names.Count:N0}): {Wording.List(names, MaxNamesPerGap)}";
            }
        }
    }

    /// <summary>A name with only bonds and a name with only a CDS are often one issuer under two tickers.</summary>
    private IEnumerable<string> UnpartneredLines()
    {
        var bondsOnly = NamesWhere(issuer => issuer.Bonds.Count > 0 && issuer.Cds.Count == 0);
        var cdsOnly = NamesWhere(issuer => issuer.Bonds.Count == 0 && issuer.Cds.Count > 0);
        if (bondsOnly.Count == 0 || cdsOnly.Count == 0)
        {
            yield break;
        }

        yield return "These names found no partner in their currency. If two are one issuer, join them in issuers.csv.";
        yield return $"  bonds only: {Wording.List(bondsOnly, MaxUnpartneredNames)}";
        yield return $"  CDS only: {Wording.List(cdsOnly, MaxUnpartneredNames)}";
    }

    /// <summary>Only the counterparty adjustment needs a swap curve, so switching it off is a way round.</summary>
    private IEnumerable<string> SwapCurveLines()
    {
        var unadjusted = issuers.Where(issuer => HasCaution(issuer, Cautions.NoSwapCurve));
        foreach (var currency in unadjusted.Select(issuer => issuer.Currency).Distinct().Order(StringComparer.Ordinal))
        {
            yield return $"There is no {currency} swap curve at or before the bond quotes, "
                + "so those results are without the counterparty adjustment.";
        }

        if (counterparty != CounterpartyAdjustment.Off && issuers.Any(LacksOnlySwapCurve))
        {
            yield return "There is a benchmark curve but no swap curve. "
                + "Add one, or do without the counterparty adjustment: --set model.counterparty=off.";
        }
    }

    private List<string> NamesWhere(Func<IssuerReport, bool> condition) =>
        [.. issuers.Where(condition).Select(issuer => issuer.Issuer).Distinct()];

    private static bool LacksOnlySwapCurve(IssuerReport issuer) =>
        HasGap(issuer, Gaps.NoCurve)
        && issuer.Bonds.Any(bond => bond is { BenchmarkSpreadBp: not null, SwapSpreadBp: null });

    private static bool HasCaution(IssuerReport issuer, Cautions caution) =>
        issuer.Spread is { } spread && spread.Flags.HasFlag(caution);

    private static bool HasGap(IssuerReport issuer, Gaps gap) => (issuer.Gaps & gap) != Gaps.None;

    private static string NameOf(IssuerReport issuer, bool isOneCurrency) =>
        isOneCurrency ? issuer.Issuer : $"{issuer.Issuer}/{issuer.Currency}";

    private static string Describe(Gaps gap) =>
        gap switch
        {
            Gaps.NoCds => "no CDS quote at 5Y",
            Gaps.StaleCds => "a stale CDS quote",
            Gaps.NoEligibleBond => "no eligible bond of 1 to 10 years",
            Gaps.NoBondQuote => "no quote for an eligible bond",
            Gaps.StaleBonds => "stale bond quotes",
            Gaps.NoCurve => "no curve at or before the quotes",
            Gaps.ImplausibleSpread => "a bond with a spread that no market would give",
            _ => "a spread that no intensity explains",
        };
}
