namespace CreditStream.Cli.Terminal;

/// <summary>Tells the user which issuers were measured, what the others lack, and what may mend that.</summary>
internal sealed class CoverageReport(Coverage summary, CounterpartyAdjustment counterparty)
{
    private const int MaxNamesPerGap = 8;

    /// <summary>These lists are longer, because the user has to find pairs in them.</summary>
    private const int MaxUnpartneredNames = 50;

    private static readonly (Cautions Caution, string Meaning)[] NotableCautions =
    [
        (Cautions.ImplausibleSpread, "a spread that no market would give"),
        (Cautions.FrozenCds, "a frozen CDS quote"),
        (Cautions.FrozenBond, "a frozen bond quote"),
        (Cautions.FarLoneBond, "a lone bond far from five years"),
        (Cautions.OneBondDecides, "a regression that one bond decides"),
        (Cautions.QuotesDaysApart, "bonds and CDS quoted a day or more apart"),
    ];

    /// <summary>Whether the lists of issuers that lack something are never cut short.</summary>
    public bool ListsEveryName { get; init; }

    private IReadOnlyList<IssuerReport> Issuers => summary.Issuers;

    public IEnumerable<string> Lines() =>
        [
            .. ExclusionReport.Lines(Issuers),
            .. GapLines(),
            .. CautionLines(),
            .. QuantoLines(),
            .. UnpartneredLines(),
            .. SwapCurveLines(),
        ];

    /// <summary>Accounts for every issuer, as measured at some time or under each thing that it lacks.</summary>
    private IEnumerable<string> GapLines()
    {
        var neverMeasured = Issuers.Where(issuer => !WasMeasured(issuer)).ToList();
        var period =
            summary.Period is var (first, last) && first.Date < last.Date
                ? FormattableString.Invariant($", from {first:yyyy-MM-dd} to {last:yyyy-MM-dd}")
                : "";
        var leadIn = neverMeasured.Count > 0 ? " The others have:" : "";
        var all = Wording.Count(Issuers.Count, "issuer");
        yield return $"Measured {summary.Measured.Count:N0} of {all}{period}.{leadIn}";
        foreach (var line in LinesByGap(neverMeasured))
        {
            yield return line;
        }

        var ended = Issuers.Where(issuer => WasMeasured(issuer) && issuer.Gaps != Gaps.None).ToList();
        if (ended.Count > 0)
        {
            yield return $"The results of {Wording.Count(ended.Count, "issuer")} stop before the end, for:";
        }

        foreach (var line in LinesByGap(ended))
        {
            yield return line;
        }
    }

    private bool WasMeasured(IssuerReport issuer) => summary.Measured.Contains(new(issuer.Issuer, issuer.Currency));

    private IEnumerable<string> LinesByGap(List<IssuerReport> unmeasured)
    {
        var isOneCurrency = Issuers.DistinctBy(issuer => issuer.Currency).Count() == 1;
        foreach (var gap in Enum.GetValues<Gaps>())
        {
            var lacking = unmeasured.FindAll(issuer => HasGap(issuer, gap));
            if (lacking.Count > 0)
            {
                var names = lacking.ConvertAll(issuer => NameOf(issuer, isOneCurrency));
                var shown = Wording.List(names, ListsEveryName ? names.Count : MaxNamesPerGap);
                yield return $"  {Describe(gap)} ({names.Count:N0}): {shown}";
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
                yield return $"Last flagged for {meaning} ({names.Count:N0}): {Wording.List(names, MaxNamesPerGap)}";
            }
        }
    }

    /// <summary>An alias cannot join these, since they already have one name.</summary>
    private IEnumerable<string> QuantoLines()
    {
        var names = NamesWhere(HasOnlyBonds).Intersect(NamesWhere(HasOnlyCds)).ToList();
        if (names.Count > 0)
        {
            yield return "These have their CDS in another currency than their bonds: "
                + $"{Wording.List(names, MaxNamesPerGap)}.";
            yield return $"  To convert one, set quanto.issuers.{names[0]}.devaluation, "
                + ".fx_volatility and .correlation. "
                + "With all three at 0, the premium is used as it is quoted.";
        }
    }

    /// <summary>A name with only bonds and a name with only a CDS are often one issuer under two tickers.</summary>
    private IEnumerable<string> UnpartneredLines()
    {
        var bondsOnly = NamesWhere(HasOnlyBonds).Except(NamesWhere(HasOnlyCds)).ToList();
        var cdsOnly = NamesWhere(HasOnlyCds).Except(NamesWhere(issuer => issuer.Bonds.Count > 0)).ToList();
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
        var unadjusted = Issuers.Where(issuer => HasCaution(issuer, Cautions.NoSwapCurve));
        foreach (var currency in unadjusted.Select(issuer => issuer.Currency).Distinct().Order(StringComparer.Ordinal))
        {
            yield return $"There is no {currency} swap curve at or before the bond quotes, "
                + "so those results are without the counterparty adjustment.";
        }

        if (counterparty != CounterpartyAdjustment.Off && Issuers.Any(LacksOnlySwapCurve))
        {
            yield return "There is a benchmark curve but no swap curve. "
                + "Add one, or do without the counterparty adjustment: --set model.counterparty=off.";
        }
    }

    private List<string> NamesWhere(Func<IssuerReport, bool> condition) =>
        [.. Issuers.Where(condition).Select(issuer => issuer.Issuer).Distinct()];

    private static bool HasOnlyBonds(IssuerReport issuer) => issuer.Bonds.Count > 0 && issuer.Cds.Count == 0;

    private static bool HasOnlyCds(IssuerReport issuer) => issuer.Bonds.Count == 0 && issuer.Cds.Count > 0;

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
