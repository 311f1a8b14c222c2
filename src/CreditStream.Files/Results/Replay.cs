using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using CreditStream.Models;

namespace CreditStream.Files;

/// <summary>What a finished replay found.</summary>
internal sealed record ReplaySummary(
    EventCounts Counts,
    RejectionTally Rejections,
    IReadOnlyList<IssuerReport> Issuers,
    long BondRows,
    long IssuerRows,
    long AlertsOpened,
    long SolverFailures
)
{
    /// <summary>Each issuer's last calibration.</summary>
    public IReadOnlyCollection<CalibrationFit> Calibrations { get; init; } = [];

    /// <summary>The rows of <c>model-views.csv</c>, and how many are errors. Null when every model is off.</summary>
    public (long Rows, long Errors)? Views { get; init; }

    /// <summary>Result files in the output folder that this run did not write.</summary>
    public IReadOnlyList<string> Leftovers { get; init; } = [];
}

/// <summary>Runs a market folder through the engine and writes the result files.</summary>
internal sealed class Replay(MarketFolder market, EngineSettings settings)
{
    /// <summary>Called now and then with the count of quote rows done.</summary>
    public Action<long>? Progress { get; init; }

    /// <summary>Called before the first event, to subscribe to more than the files get.</summary>
    public Action<SpreadPipeline>? Observe { get; init; }

    public PanelSettings Panel { get; init; } = new();

    /// <summary>Called with each row of <c>model-views.csv</c>.</summary>
    public Action<ModelView>? ObserveView { get; init; }

    public ReplaySummary Run(string outputDirectory, CancellationToken cancellation = default)
    {
        using var output = new OutputFolder(outputDirectory);
        using var pipeline = new SpreadPipeline(settings with { Names = market.Names });
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (rejections, opened) = (new RejectionTally(), 0L);
        Observe?.Invoke(pipeline);
        Task<long>[] writers =
        [
            Write(pipeline.BondSpreads.ObserveOnBounded(), "bond-spreads", Layouts.BondSpread, (row, spread) =>
                row.Fill(spread)
            ),
            Write(
                pipeline.IssuerSpreads.LatestPerIssuer(pipeline.EventClock).ObserveOnBounded(),
                "issuer-spreads",
                Layouts.IssuerSpread,
                (row, spread) => row.Fill(spread)
            ),
            Write(
                pipeline.Alerts.Do(alert => opened += alert.State == AlertState.Open ? 1 : 0),
                "alerts",
                Layouts.Alert,
                (row, alert) => row.Fill(alert)
            ),
            Write(
                pipeline.Rejections.StartWith(market.Equity.Rejections).Do(rejections.Add),
                "rejected",
                Layouts.Rejected,
                (row, rejection) => row.Fill(rejection)
            ),
        ];

        var calibration = settings.Calibration.IsOn ? new ReplayCalibration(pipeline, output) : null;
        var opinions = Panel.IsOn
            ? new ReplayOpinions(pipeline, Panel, market.Equity.Quotes, output, ObserveView)
            : null;
        try
        {
            Feed(pipeline, calibration, opinions, stop.Token);
        }
        finally
        {
            // Whatever stopped the feed, the writers must be done before their files are closed; a writer's own failure wins.
            pipeline.OnCompleted();
            Task.WhenAll(writers).GetAwaiter().GetResult();
        }

        List<IssuerReport> issuers = [.. pipeline.Engine.DescribeAll()];
        Write(issuers.ToObservable(), "issuer-status", Layouts.IssuerStatus, (row, report) => row.Fill(report))
            .GetAwaiter()
            .GetResult();
        output.Commit();

        // A model-parameters.csv on its own may be the user's input.
        string[] optional =
        [
            .. calibration is null ? ["calibrations.csv"] : Array.Empty<string>(),
            .. opinions is null ? ["model-views.csv"] : Array.Empty<string>(),
        ];
        return new ReplaySummary(
            pipeline.Counts,
            rejections,
            issuers,
            writers[0].Result,
            writers[1].Result,
            opened,
            pipeline.Engine.SolverFailures
        )
        {
            Calibrations = [.. calibration?.Latest.Values.AsEnumerable() ?? []],
            Views = opinions is null ? null : (opinions.Rows, opinions.Errors),
            Leftovers = [.. optional.Where(name => File.Exists(Path.Combine(outputDirectory, name)))],
        };

        Task<long> Write<T>(IObservable<T> results, string name, Layout layout, Func<Row, T, Row> fill)
        {
            var (csv, row) = (output.CreateCsv(name + ".csv", CsvRowWriter.Columns(layout)), new Row(layout));
            return results
                .Do(result => csv.Write(fill(row, result)))
                .LongCount()
                .Do(_ => { }, _ => stop.Cancel())
                .ToTask(CancellationToken.None);
        }
    }

    private void Feed(
        SpreadPipeline pipeline,
        ReplayCalibration? calibration,
        ReplayOpinions? opinions,
        CancellationToken stop
    )
    {
        var (quotes, closesDays) = (0L, calibration is not null || opinions is not null);
        var day = DateTime.MinValue;
        void Take(in Input input)
        {
            stop.ThrowIfCancellationRequested();
            if (closesDays && input.Time.Date > day && !pipeline.Engine.WouldReject(input.Event))
            {
                day = input.Time.Date;
                calibration?.CloseDay(stop);
                opinions?.CloseDay(stop);
            }

            pipeline.Push(input);
            if (input.Kind is EventKind.BondQuote or EventKind.CdsQuote && (++quotes % 4096 == 0 || closesDays))
            {
                Progress?.Invoke(quotes);
            }
        }

        ReadAhead.ForEach(market.ReadForReplay(), Take, (in coming) => pipeline.Engine.Expect(coming.Event));
        calibration?.CloseDay(stop);
        opinions?.CloseDay(stop);
        Progress?.Invoke(quotes);
    }
}
