using MathNet.Numerics.Statistics;

namespace CreditStream.Cli;

/// <summary>What a command tells the user when it is done.</summary>
internal static class Summary
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static IEnumerable<string> Events(EventCounts counts)
    {
        yield return $"Read {Count(counts.Of(EventKind.Bond), "bond")}, {Count(counts.Of(EventKind.Curve), "curve")}, "
            + $"{Count(counts.Of(EventKind.BondQuote), "bond quote")} and {Count(counts.Of(EventKind.CdsQuote), "CDS quote")}.";
        foreach (
            var (outcome, meaning) in new[]
            {
                (Outcome.Corrected, "corrected an earlier one"),
                (Outcome.Duplicate, "repeated an earlier one"),
                (Outcome.Late, "came too late to count"),
                (Outcome.Held, "jumped, and were held for confirmation"),
                (Outcome.AwaitingCurve, "had no curve at or before their time"),
                (Outcome.Unpriced, "quoted a bond whose coupon is not fixed, which has no yield"),
            }
        )
        {
            if (counts.Of(outcome) > 0)
            {
                yield return $"  {counts.Of(outcome):N0} {meaning}";
            }
        }
    }

    /// <summary>Accounts for every issuer: measured, or under each thing that it lacks.</summary>
    public static IEnumerable<string> Issuers(IReadOnlyCollection<IssuerReport> issuers)
    {
        var unmeasured = issuers.Where(issuer => issuer.Gaps != Gaps.None).ToList();
        yield return $"Measured {issuers.Count - unmeasured.Count:N0} of {Count(issuers.Count, "issuer")}.{(unmeasured.Count > 0 ? " The others have:" : "")}";
        var oneCurrency = issuers.DistinctBy(issuer => issuer.Currency).Count() == 1;
        foreach (var gap in Enum.GetValues<Gaps>())
        {
            if (unmeasured.FindAll(issuer => (issuer.Gaps & gap) != 0) is [_, ..] lacking)
            {
                yield return $"  {Explain(gap)} ({lacking.Count:N0}): {Names(lacking.ConvertAll(issuer => oneCurrency ? issuer.Issuer : $"{issuer.Issuer}/{issuer.Currency}"))}";
            }
        }
    }

    /// <summary>Names with a CDS and no bonds beside names with bonds and no CDS are often one issuer under two tickers.</summary>
    public static IEnumerable<string> Unpartnered(
        IReadOnlyCollection<IssuerReport> issuers,
        CounterpartyAdjustment counterparty
    )
    {
        List<string> Having(bool bonds) =>
            [
                .. issuers
                    .Where(issuer => issuer.Bonds.Count > 0 == bonds && issuer.Cds.Count > 0 != bonds)
                    .Select(issuer => issuer.Issuer)
                    .Distinct(),
            ];
        if ((Having(bonds: true), Having(bonds: false)) is ([_, ..] bondsOnly, [_, ..] cdsOnly))
        {
            yield return "These names found no partner in their currency. If two are one issuer, join them in issuers.csv.";
            yield return $"  bonds only: {Names(bondsOnly, 50)}";
            yield return $"  CDS only: {Names(cdsOnly, 50)}";
        }

        if (
            counterparty != CounterpartyAdjustment.Off
            && issuers.Any(issuer =>
                (issuer.Gaps & Gaps.NoCurve) != 0
                && issuer.Bonds.Any(bond => bond is { BenchmarkSpreadBp: not null, SwapSpreadBp: null })
            )
        )
        {
            yield return "There is a benchmark curve but no swap curve. Add one, or do without the counterparty adjustment: --set model.counterparty=off.";
        }
    }

    /// <summary>From each issuer's last calibration.</summary>
    public static IEnumerable<string> Calibrations(IReadOnlyCollection<CalibrationResult> latest)
    {
        int Of(CalibrationOutcome outcome) => latest.Count(calibration => calibration.Outcome == outcome);
        if (latest.Count > 0)
        {
            yield return $"At their last close {Count(Of(CalibrationOutcome.Fitted), "issuer")} got new parameters; {Of(CalibrationOutcome.TooLittleData):N0} kept theirs "
                + $"for too little data and {Of(CalibrationOutcome.NoBetterFit):N0} for no better fit.";
        }

        if (
            latest.Where(calibration => calibration is { PreviousCdsErrorBp: not null, RmseBp: not null }).ToList()
            is [_, ..] compared
        )
        {
            yield return $"  The median error on the other CDS tenors went from {compared.Select(c => c.PreviousCdsErrorBp).Median():F2} to {compared.Select(c => c.CdsErrorBp).Median():F2} bp.";
        }
    }

    public static string Names(IReadOnlyCollection<string> names, int shown = 8) =>
        string.Join(", ", names.Take(shown)) + (names.Count > shown ? $" and {names.Count - shown:N0} more" : "");

    public static string Explain(Gaps gap) =>
        gap switch
        {
            Gaps.NoCds => "no CDS quote at 5Y",
            Gaps.StaleCds => "a stale CDS quote",
            Gaps.NoEligibleBond => "no eligible bond of 1 to 10 years",
            Gaps.NoBondQuote => "no quote for an eligible bond",
            Gaps.StaleBonds => "stale bond quotes",
            Gaps.NoCurve => "no curve (benchmark and swap) at or before the quotes",
            _ => "a spread that no intensity explains",
        };

    /// <summary>Reports rejections on the error stream.</summary>
    /// <returns>The exit code.</returns>
    public static int Rejections(Invocation run, RejectionTally tally, string? where)
    {
        if (tally.Total == 0)
        {
            return App.Done;
        }

        run.Shell.Error.WriteLine(
            $"Rejected {Count(tally.Total, "row")}{(where is null ? "" : $"; all are in {where}")}."
        );
        foreach (var (count, (origin, problem)) in tally.ByReason)
        {
            run.Shell.Error.WriteLine(
                $"  {problem.Reason.Word()} ({count:N0}), first at {origin.Source} line {origin.Position}: {problem.Detail}"
            );
        }

        return run.Value(SharedOptions.Strict) ? App.Failed : App.Done;
    }
}
