namespace CreditStream.Files;

/// <summary>Calibrates every issuer at each close of a replay, before the next day's first event. Threads change nothing in the results.</summary>
internal sealed class ReplayCalibration(SpreadPipeline pipeline, OutputFolder output)
{
    private readonly CsvRowWriter _calibrations = output.CreateCsv(
        "calibrations.csv",
        CsvRowWriter.Columns(Layouts.Calibration)
    );
    private readonly MarketFolderWriter _parameters = new MarketFolderWriter(output).Including(EventKind.Parameters);
    private readonly Row _row = new(Layouts.Calibration);

    /// <summary>Each issuer's last calibration.</summary>
    public Dictionary<IssuerState, CalibrationFit> Latest { get; } = [];

    public void CloseDay(CancellationToken stop)
    {
        var engine = pipeline.Engine;
        engine.CloseDay();
        List<CalibrationJob> jobs =
        [
            .. engine
                .Book.IssuersInOrder.Where(issuer => issuer.Window.IsDue)
                .Select(issuer => new CalibrationJob(issuer, engine.Settings)),
        ];
        Parallel.ForEach(jobs, new ParallelOptions { CancellationToken = stop }, job => job.Run());
        foreach (var job in jobs)
        {
            // A close whose row has not been written yet gets its own parameters. Any other row stands, and they start the next day.
            if (
                job.Conclude(engine.Book, job.Through == pipeline.Time ? job.Through : job.Through.Date.AddDays(1)) is
                { } parameters
            )
            {
                engine.Apply(MarketEvent.From(parameters), out _);
                _parameters.Write(MarketEvent.From(parameters));
            }

            _calibrations.Write(_row.Fill(job));
            Latest[job.Issuer] = job.Result!;
        }
    }
}
