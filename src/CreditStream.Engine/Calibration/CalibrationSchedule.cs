using CreditStream.Engine.Issuers;
using CreditStream.Engine.Snapshots;

namespace CreditStream.Engine;

/// <summary>The issuers whose latest daily close has yet to be fitted. Use it on the pipeline's thread.</summary>
public sealed class CalibrationSchedule
{
    private readonly Book _book;
    private readonly EngineSettings _settings;

    internal CalibrationSchedule(Book book, EngineSettings settings)
    {
        _book = book;
        _settings = settings;

        // A restored book may have closes that were never fitted.
        MayHaveJobs = settings.Calibration.IsOn;
    }

    /// <summary>False when <see cref="FindJobs"/> is sure to find nothing until another day closes.</summary>
    public bool MayHaveJobs { get; private set; }

    /// <summary>
    /// Jobs for the issuers that have waited longest, in order of issuer. An issuer stays due until its
    /// result is given to <see cref="Conclude"/>.
    /// </summary>
    /// <param name="limit">The most jobs to give.</param>
    public IReadOnlyList<CalibrationJob> FindJobs(int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        if (!MayHaveJobs)
        {
            return [];
        }

        var jobs = _book
            .Issuers.Where(issuer => issuer.Window.IsDue)
            .OrderBy(issuer => issuer.Window.FittedThrough)
            .Take(limit)
            .OrderBy(issuer => issuer.Key, IssuerKey.Order)
            .Select(issuer => new CalibrationJob(issuer, _settings))
            .ToList();
        MayHaveJobs = jobs.Count > 0;
        return jobs;
    }

    /// <summary>Notes how an issuer's calibration went, after which it is no longer due.</summary>
    /// <param name="result">The result of one of this schedule's jobs.</param>
    /// <param name="effectiveTime">When the new parameters are to take effect.</param>
    /// <returns>The new parameters, if any. They take effect only once they are sent to the pipeline.</returns>
    public ModelParameters? Conclude(CalibrationResult result, DateTime effectiveTime)
    {
        ArgumentNullException.ThrowIfNull(result);
        var issuer = _book.FindIssuer(result.Issuer)
            ?? throw new ArgumentException($"This pipeline has no issuer {result.Issuer}.", nameof(result));

        var window = issuer.Window;
        window.FittedThrough = result.Time;
        window.Outcome = result.Outcome;
        _book.Changes.Note(issuer, IssuerChanges.Quotes);
        if (result.Outcome != CalibrationOutcome.Fitted)
        {
            return null;
        }

        window.LastVersion = HighestVersion(issuer) + 1;
        var model = result.Model;
        return new ModelParameters(effectiveTime, issuer.Id, issuer.Currency, window.LastVersion, model.Cir, model.Eta)
        {
            RmseBp = result.RmseBp,
            SampleSize = result.SampleSize,
        };
    }

    /// <summary>Records each issuer's present state as the close of its day.</summary>
    internal void RecordCloses()
    {
        if (!_settings.Calibration.IsOn)
        {
            return;
        }

        foreach (var issuer in _book.Issuers)
        {
            if (issuer.Window.TryRecord(issuer, _settings))
            {
                _book.Changes.Note(issuer, IssuerChanges.Window);
                MayHaveJobs = true;
            }
        }
    }

    private static long HighestVersion(IssuerState issuer) =>
        issuer
            .PendingParameters.Select(pending => pending.Version)
            .Append(issuer.Parameters?.Version ?? 0)
            .Append(issuer.Window.LastVersion)
            .Max();
}
