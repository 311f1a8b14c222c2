using System.Reactive.Linq;
using CreditStream.Application.Pipeline;
using CreditStream.Files.Markets;
using CreditStream.Files.Results;
using CreditStream.History.Writing;
using CreditStream.Models.Runs;

namespace CreditStream.Application.Replays;

/// <summary>Runs a market folder through the pipeline and writes the result files.</summary>
internal sealed class Replay(MarketFolder market, EngineSettings settings)
{
    /// <summary>Progress is reported, and a stop noticed, after each so many inputs.</summary>
    public const int InputsPerStep = 256;

    /// <summary>Called now and then with the count of quote rows done.</summary>
    public Action<long>? Progress { get; init; }

    /// <summary>Called before the first event, to subscribe to more than the files get.</summary>
    public Action<SpreadPipeline>? Observe { get; init; }

    public bool WritesBasis { get; init; } = true;

    /// <summary>Called with each issuer's hazard curve and basis.</summary>
    public Action<IssuerBasis>? ObserveBasis { get; init; }

    public ModelSettings Opinions { get; init; } = new();

    /// <summary>Called with each row of <c>model-views.csv</c>.</summary>
    public Action<ModelView>? ObserveView { get; init; }

    /// <summary>Null keeps no history.</summary>
    public Backfill? History { get; init; }

    public ReplaySummary Run(string outputDirectory, CancellationToken cancellation = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var output = new OutputFolder(outputDirectory);
        using var engine = new SpreadPipeline(settings);
        using var feeds = market.OpenForReplay(engine);
        using var pipeline = new MarketPipeline(feeds.All, engine, Pacing.ForReplay(engine, stop.Token));
        Observe?.Invoke(engine);

        var rejections = pipeline.Rejections.StartWith(market.Equity.Rejections);
        var files = new ResultFiles(output, pipeline, rejections, onFailure: stop.Cancel);
        var calibrations = settings.Calibration.IsOn ? new ReplayCalibrations(pipeline, engine, output) : null;
        var basis = WritesBasis ? FollowBasis(pipeline, output) : null;
        if (History is not null)
        {
            pipeline.IssuerSpreads.Subscribe(History.Add);
            pipeline.BondSpreads.Subscribe(History.Add);
            pipeline.Alerts.Subscribe(History.Add);
        }

        var opinions = Opinions.IsOn ? FollowWithModels(engine, output, stop.Token) : null;
        try
        {
            ProcessAll(pipeline, engine.Counts, stop.Token);
        }
        finally
        {
            // Whatever stopped the run, the writers must be done before their files are closed. Their failure wins.
            engine.OnCompleted();
            files.AwaitWriters();
        }

        var issuers = engine.Market.DescribeAll().Select(market.Names.WithProfile).ToList();
        files.WriteStatus(issuers);
        output.Commit();
        History?.Finish();
        return new ReplaySummary
        {
            Counts = engine.Counts,
            Rejections = files.Rejections,
            Issuers = issuers,
            BondRows = files.BondRows,
            IssuerRows = files.IssuerRows,
            AlertsOpened = files.AlertsOpened,
            Escalations = files.Escalations,
            Measured = engine.Market.Issuers.Where(engine.Market.HasBeenMeasured).ToHashSet(),
            Period = files.Period,
            BasisRows = basis is null ? null : (basis.HazardRows, basis.BondRows),
            Calibrations = calibrations?.Latest ?? [],
            Views = opinions is null ? null : (opinions.Rows, opinions.Errors),
            Leftovers = [.. FilesNotWritten().Where(name => File.Exists(Path.Combine(outputDirectory, name)))],
        };
    }

    private ReplayBasis FollowBasis(MarketPipeline pipeline, OutputFolder output)
    {
        var files = new ReplayBasis(output);
        pipeline.Basis.Subscribe(basis =>
        {
            files.Write(basis);
            History?.Add(basis);
            ObserveBasis?.Invoke(basis);
        });
        return files;
    }

    private ReplayOpinions FollowWithModels(SpreadPipeline engine, OutputFolder output, CancellationToken stop)
    {
        var runner = new ModelRunner(Opinions, settings.MaxCdsAge);
        return new ReplayOpinions(engine, runner, market.Equity.Quotes, output, ObserveView, stop);
    }

    private void ProcessAll(MarketPipeline pipeline, EventCounts counts, CancellationToken stop)
    {
        while (!pipeline.HasEnded)
        {
            stop.ThrowIfCancellationRequested();
            pipeline.Process(InputsPerStep);
            Progress?.Invoke(counts.Of(EventKind.BondQuote) + counts.Of(EventKind.CdsQuote));
        }
    }

    /// <summary>A <c>model-parameters.csv</c> is not among them, since it may be the user's input.</summary>
    private IEnumerable<string> FilesNotWritten()
    {
        if (!settings.Calibration.IsOn)
        {
            yield return ReplayCalibrations.FileName;
        }

        if (!WritesBasis)
        {
            yield return ReplayBasis.HazardsFileName;
            yield return ReplayBasis.BondsFileName;
        }

        if (!Opinions.IsOn)
        {
            yield return ReplayOpinions.FileName;
        }
    }
}
