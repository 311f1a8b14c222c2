using CreditStream.Application.Replays;
using MathNet.Numerics.Statistics;

namespace CreditStream.Cli.Terminal;

/// <summary>What <c>replay</c> tells the user when it is done.</summary>
internal sealed class ReplayReport(ReplaySummary summary, CounterpartyAdjustment counterparty, string outputDirectory)
{
    /// <summary>The outcomes that get a line when they occur, each with the words that follow its count.</summary>
    private static readonly (Outcome Outcome, string Meaning)[] NotableOutcomes =
    [
        (Outcome.Corrected, "corrected an earlier one"),
        (Outcome.Duplicate, "repeated an earlier one"),
        (Outcome.Late, "came too late to count"),
        (Outcome.Held, "jumped, and were held for confirmation"),
        (Outcome.AwaitingCurve, "had no curve at or before their time"),
        (Outcome.Unpriced, "quoted a bond whose cash flows are not fixed, which has no yield"),
    ];

    public IEnumerable<string> Lines()
    {
        var coverage = new CoverageReport(
            new Coverage(summary.Issuers, summary.Measured, summary.Period),
            counterparty
        );
        return [.. EventLines(), .. coverage.Lines(), .. SolverLines(), .. CalibrationLines(), .. OutputLines()];
    }

    private IEnumerable<string> EventLines()
    {
        var counts = summary.Counts;
        var bonds = Wording.Count(counts.Of(EventKind.Bond), "bond");
        var curves = Wording.Count(counts.Of(EventKind.Curve), "curve");
        var bondQuotes = Wording.Count(counts.Of(EventKind.BondQuote), "bond quote");
        var cdsQuotes = Wording.Count(counts.Of(EventKind.CdsQuote), "CDS quote");
        yield return $"Read {bonds}, {curves}, {bondQuotes} and {cdsQuotes}.";

        foreach (var (outcome, meaning) in NotableOutcomes)
        {
            var count = counts.Of(outcome);
            if (count > 0)
            {
                yield return $"  {count:N0} {meaning}";
            }
        }
    }

    private IEnumerable<string> SolverLines()
    {
        var failures = summary.Counts.SolverFailures;
        if (failures > 0)
        {
            yield return $"{Wording.Count(failures, "evaluation")} found no intensity and gave no row.";
        }
    }

    /// <summary>These lines describe each issuer's last calibration.</summary>
    private IEnumerable<string> CalibrationLines()
    {
        if (summary.Calibrations.Count == 0)
        {
            yield break;
        }

        var fitted = CountCalibrations(CalibrationOutcome.Fitted);
        var tooLittleData = CountCalibrations(CalibrationOutcome.TooLittleData);
        var noBetterFit = CountCalibrations(CalibrationOutcome.NoBetterFit);
        yield return $"At their last close {Wording.Count(fitted, "issuer")} got new parameters; "
            + $"{tooLittleData:N0} kept theirs for too little data and {noBetterFit:N0} for no better fit.";

        var compared = summary.Calibrations.Where(HasErrorsToCompare).ToList();
        if (compared.Count > 0)
        {
            var beforeBp = compared.Select(calibration => calibration.PreviousCdsErrorBp).Median();
            var afterBp = compared.Select(calibration => calibration.CdsErrorBp).Median();
            yield return $"  The median error on the other CDS tenors went from {beforeBp:F2} to {afterBp:F2} bp.";
        }
    }

    private int CountCalibrations(CalibrationOutcome outcome) =>
        summary.Calibrations.Count(calibration => calibration.Outcome == outcome);

    private static bool HasErrorsToCompare(CalibrationResult calibration) =>
        calibration is { PreviousCdsErrorBp: not null, RmseBp: not null };

    private IEnumerable<string> OutputLines()
    {
        if (summary.BasisRows is var (hazards, bonds))
        {
            yield return $"hazard-curves.csv has {Wording.Count(hazards, "row")}, and bond-basis.csv {bonds:N0}.";
        }

        if (summary.Views is { } views)
        {
            yield return $"model-views.csv has {Wording.Count(views.Rows, "row")}, "
                + $"{views.Errors:N0} of them with an error in place of a value.";
        }

        var escalations = summary.Escalations > 0 ? $", with {Wording.Count(summary.Escalations, "escalation")}" : "";
        yield return $"Opened {Wording.Count(summary.AlertsOpened, "alert")}{escalations}.";

        var bondRows = Wording.Count(summary.BondRows, "bond row");
        var issuerRows = Wording.Count(summary.IssuerRows, "issuer row");
        yield return $"Wrote {bondRows} and {issuerRows} to {outputDirectory}; issuer-status.csv lists every issuer.";

        foreach (var fileName in summary.Leftovers)
        {
            yield return $"{fileName} is left from an earlier run, and does not belong to these results.";
        }
    }
}
