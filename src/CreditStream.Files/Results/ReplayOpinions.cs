using CreditStream.Models;

namespace CreditStream.Files;

/// <summary>Writes <c>model-views.csv</c>: at each close of a replay, the views of every issuer quoted that day. Threads change nothing in it.</summary>
internal sealed class ReplayOpinions
{
    private readonly SpreadEngine _engine;
    private readonly ModelPanel _panel;
    private readonly CsvRowWriter _csv;
    private readonly Queue<EquityQuote> _shares;
    private readonly Action<ModelView>? _observe;
    private readonly Row _row = new(Layouts.ModelView);
    private DateTime _closedAt;

    public ReplayOpinions(
        SpreadPipeline pipeline,
        PanelSettings settings,
        IEnumerable<EquityQuote> shares,
        OutputFolder output,
        Action<ModelView>? observe
    )
    {
        (_engine, _panel, _shares, _observe) = (
            pipeline.Engine,
            new ModelPanel(settings, pipeline.Engine.Settings.MaxCdsAge),
            new(shares),
            observe
        );
        _csv = output.CreateCsv("model-views.csv", CsvRowWriter.Columns(Layouts.ModelView));
        if (_panel.Market is { } market)
        {
            pipeline.IssuerSpreads.Subscribe(spread =>
                market.Observe(
                    spread.Issuer,
                    spread.Currency,
                    spread.Time,
                    spread.DefaultIntensityBp,
                    spread.LiquiditySpreadBp
                )
            );
            pipeline.Alerts.Subscribe(market.Observe);
        }
    }

    public long Rows { get; private set; }

    /// <summary>The rows that give an error in place of a value.</summary>
    public long Errors { get; private set; }

    public void CloseDay(CancellationToken stop)
    {
        while (_shares.TryPeek(out var quote) && quote.Time.Date <= _engine.Book.StreamTime.Date)
        {
            _panel.Add(_shares.Dequeue());
        }

        List<ModelRun> due = [];
        foreach (var issuer in _engine.Book.IssuersInOrder.Where(issuer => issuer.AsOf > _closedAt))
        {
            if (
                Reporting.Describe(issuer, issuer.AsOf, _engine.Settings) is { Spread: not null } report
                && issuer.Benchmark is { } benchmark
            )
            {
                due.Add(_panel.Prepare(report, benchmark.Quote.Discount, id => _engine.Book.FindBond(id)?.Bond.Terms));
            }
        }

        _closedAt = _engine.Book.StreamTime;
        var views = new List<ModelView>[due.Count];
        Parallel.For(0, due.Count, new ParallelOptions { CancellationToken = stop }, i => views[i] = due[i].Run(stop));
        Write(_panel.Market?.TakeVerdicts() ?? []);
        Array.ForEach(views, Write);
        Write(_panel.Market?.TakeIndex() ?? []);
    }

    private void Write(List<ModelView> views)
    {
        foreach (var view in views)
        {
            _csv.Write(_row.Fill(view));
            _observe?.Invoke(view);
            (Rows, Errors) = (Rows + 1, Errors + (view.Error is null ? 0 : 1));
        }
    }
}
