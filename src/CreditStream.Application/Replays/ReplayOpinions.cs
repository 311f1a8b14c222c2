using CreditStream.Application.Pipeline;
using CreditStream.Files.Results;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Models.Runs;

namespace CreditStream.Application.Replays;

/// <summary>Writes the second opinions at each close of a replay, on every issuer that was quoted that day.</summary>
internal sealed class ReplayOpinions
{
    public const string FileName = "model-views.csv";

    private readonly MarketView _market;
    private readonly ModelRunner _runner;
    private readonly Queue<EquityQuote> _shares;
    private readonly CsvRowWriter _csv;
    private readonly Action<ModelView>? _observe;
    private readonly Row _row = new(Layouts.ModelView);
    private DateTime _lastClose;

    public ReplayOpinions(
        SpreadPipeline engine,
        ModelRunner runner,
        IEnumerable<EquityQuote> shares,
        OutputFolder output,
        Action<ModelView>? observe,
        CancellationToken stop
    )
    {
        _market = engine.Market;
        _runner = runner;
        _shares = new Queue<EquityQuote>(shares);
        _csv = output.CreateCsv(FileName, CsvRowWriter.Columns(Layouts.ModelView));
        _observe = observe;
        if (runner.CommonFactor is { } commonFactor)
        {
            engine.IssuerSpreads.Subscribe(spread => Observe(commonFactor, spread));
            engine.Alerts.Subscribe(commonFactor.Observe);
        }

        // Each close gives the verdicts on alerts, then the issuers' views, and then the market's own.
        engine.DayCloses.Subscribe(_ => Write(runner.CommonFactor?.TakeVerdicts() ?? []));
        engine.DayCloses.RunInBatches(FindRuns, run => run.Run(stop), new BlockingJobRunner(stop)).Subscribe(Write);
        engine.DayCloses.Subscribe(_ => Write(runner.CommonFactor?.TakeIndex() ?? []));
    }

    public long Rows { get; private set; }

    /// <summary>The rows that give an error in place of a value.</summary>
    public long Errors { get; private set; }

    private static void Observe(CommonFactorTracker commonFactor, in IssuerSpread spread) =>
        commonFactor.Observe(
            spread.Issuer,
            spread.Currency,
            spread.Time,
            spread.DefaultIntensityBp,
            spread.LiquiditySpreadBp
        );

    private List<ModelRun> FindRuns()
    {
        while (_shares.TryPeek(out var quote) && quote.Time.Date <= _market.StreamTime.Date)
        {
            _runner.Add(_shares.Dequeue());
        }

        List<ModelRun> runs = [];
        foreach (var issuer in _market.QuotedAfter(_lastClose))
        {
            if (_market.Describe(issuer) is { Spread: { } spread } report)
            {
                var riskless = _market.CurveOf(issuer, spread.RisklessCurve)!;
                runs.Add(_runner.Prepare(report, riskless, bondId => _market.FindBond(bondId)?.Terms));
            }
        }

        _lastClose = _market.StreamTime;
        return runs;
    }

    private void Write(IEnumerable<ModelView> views)
    {
        foreach (var view in views)
        {
            _csv.Write(_row.Fill(view));
            _observe?.Invoke(view);
            Rows++;
            if (view.Error is not null)
            {
                Errors++;
            }
        }
    }
}
