namespace CreditStream.Kafka;

/// <summary>
/// Calibrates a lane's issuers in the background, a batch at a time. New parameters are published in the transaction
/// that marks their window as fitted, and take effect when they come back through the topic, like anybody else's.
/// </summary>
internal sealed class LaneCalibration(SpreadEngine engine, LaneStore store, LaneServices services)
{
    private const int BatchSize = 16;

    private Task<List<CalibrationJob>>? _running;
    private DateTime _idleThrough = DateTime.MaxValue;

    /// <summary>Windows fall due only when a day closes.</summary>
    public bool HasWork =>
        engine.Settings.Calibration.IsOn && (_running is not null || _idleThrough != engine.Book.StreamTime.Date);

    /// <summary>Called just before a commit, since other lanes cannot read past parameters whose transaction is still open.</summary>
    public void Exchange()
    {
        if (!HasWork || _running is { IsCompleted: false })
        {
            return;
        }

        foreach (var job in _running?.GetAwaiter().GetResult() ?? [])
        {
            services.Metrics.Note(job.Result!.Outcome);
            store.HasAdvanced = true;
            if (job.Conclude(engine.Book, job.Through.Date.AddDays(1)) is { } parameters)
            {
                services.TransactionalWriter.Publish(parameters);
            }
        }

        // Those that have waited longest go first, so that a backlog of days cannot starve any issuer.
        List<CalibrationJob> due =
        [
            .. engine
                .Book.Issuers.Where(issuer => issuer.Window.IsDue)
                .OrderBy(issuer => issuer.Window.FittedThrough)
                .Take(BatchSize)
                .Select(issuer => new CalibrationJob(issuer, engine.Settings)),
        ];
        _running = due.Count == 0 ? null : services.Options.Background.StartNew(() => due.ConvertAll(job => job.Run()));
        _idleThrough = engine.Book.StreamTime.Date;
    }
}
