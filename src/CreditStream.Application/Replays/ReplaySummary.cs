using CreditStream.Files.Results;

namespace CreditStream.Application.Replays;

/// <summary>What a finished replay found.</summary>
internal sealed record ReplaySummary
{
    public required EventCounts Counts { get; init; }

    public required RejectionTally Rejections { get; init; }

    public required IReadOnlyList<IssuerReport> Issuers { get; init; }

    public required long BondRows { get; init; }

    public required long IssuerRows { get; init; }

    /// <summary>The rows of <c>hazard-curves.csv</c> and <c>bond-basis.csv</c>, or null when they are off.</summary>
    public required (long Hazards, long Bonds)? BasisRows { get; init; }

    public required long AlertsOpened { get; init; }

    public required long Escalations { get; init; }

    /// <summary>The issuers that had a result at any time.</summary>
    public required IReadOnlySet<IssuerKey> Measured { get; init; }

    /// <summary>The times of the first and the last result, or null if there was none.</summary>
    public required (DateTime First, DateTime Last)? Period { get; init; }

    /// <summary>Each issuer's last calibration.</summary>
    public required IReadOnlyCollection<CalibrationResult> Calibrations { get; init; }

    /// <summary>The rows of <c>model-views.csv</c>, and how many are errors. Null when every model is off.</summary>
    public required (long Rows, long Errors)? Views { get; init; }

    /// <summary>Result files in the output folder that this run did not write.</summary>
    public required IReadOnlyList<string> Leftovers { get; init; }
}
