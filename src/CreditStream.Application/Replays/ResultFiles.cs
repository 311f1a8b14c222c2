using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using CreditStream.Application.Pipeline;
using CreditStream.Files.Results;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;

namespace CreditStream.Application.Replays;

/// <summary>Writes the result files that every replay has. The two large ones each have a thread.</summary>
internal sealed class ResultFiles
{
    private readonly OutputFolder _output;
    private readonly Action _onFailure;
    private readonly Task<long> _bondRows;
    private readonly Task<long> _issuerRows;
    private readonly Task<long> _alertRows;
    private readonly Task<long> _rejectedRows;

    /// <param name="output">The folder.</param>
    /// <param name="pipeline">The results.</param>
    /// <param name="rejections">The pipeline's rejections, and any others.</param>
    /// <param name="onFailure">
    /// Called when a file cannot be written. <see cref="AwaitWriters"/> throws the cause.
    /// </param>
    public ResultFiles(
        OutputFolder output,
        MarketPipeline pipeline,
        IObservable<Rejection> rejections,
        Action onFailure
    )
    {
        _output = output;
        _onFailure = onFailure;
        var bondSpreads = pipeline.BondSpreads.ObserveOnBounded();
        var issuerSpreads = pipeline.IssuerSpreads.ObserveOnBounded();
        var alerts = pipeline.Alerts.Do(CountIfOpened);
        _bondRows = Write("bond-spreads.csv", bondSpreads, Layouts.BondSpread, (row, next) => row.Fill(next));
        _issuerRows = Write("issuer-spreads.csv", issuerSpreads, Layouts.IssuerSpread, FillAndNoteTime);
        _alertRows = Write("alerts.csv", alerts, Layouts.Alert, (row, next) => row.Fill(next));
        _rejectedRows = Write("rejected.csv", rejections.Do(Rejections.Add), Layouts.Rejected, (row, next) =>
            row.Fill(next)
        );
    }

    public RejectionTally Rejections { get; } = new();

    public long AlertsOpened { get; private set; }

    public long Escalations { get; private set; }

    /// <summary>The times of the first and the last issuer row. It is known once the writers are done.</summary>
    public (DateTime First, DateTime Last)? Period { get; private set; }

    public long BondRows => _bondRows.Result;

    public long IssuerRows => _issuerRows.Result;

    /// <summary>The pipeline's results must have completed.</summary>
    public void AwaitWriters() =>
        Task.WhenAll(_bondRows, _issuerRows, _alertRows, _rejectedRows).GetAwaiter().GetResult();

    public void WriteStatus(IEnumerable<IssuerReport> issuers)
    {
        var rows = Write("issuer-status.csv", issuers.ToObservable(), Layouts.IssuerStatus, (row, next) =>
            row.Fill(next)
        );
        rows.GetAwaiter().GetResult();
    }

    private Row FillAndNoteTime(Row row, IssuerSpread spread)
    {
        var (first, last) = Period ?? (spread.Time, spread.Time);
        Period = (first, spread.Time > last ? spread.Time : last);
        return row.Fill(spread);
    }

    private void CountIfOpened(LiquidityAlert alert)
    {
        if (alert.Reason == AlertReason.Escalated)
        {
            Escalations++;
        }
        else if (alert.State == AlertState.Open)
        {
            AlertsOpened++;
        }
    }

    /// <returns>The count of rows, once the results have ended.</returns>
    private Task<long> Write<T>(string fileName, IObservable<T> results, Layout layout, Func<Row, T, Row> fill)
    {
        var csv = _output.CreateCsv(fileName, CsvRowWriter.Columns(layout));
        var row = new Row(layout);
        return results
            .Do(result => csv.Write(fill(row, result)))
            .LongCount()
            .Do(onNext: _ => { }, onError: _ => _onFailure())
            .ToTask(CancellationToken.None);
    }
}
