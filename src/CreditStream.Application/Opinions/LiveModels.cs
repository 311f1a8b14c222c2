using System.Reactive;
using System.Reactive.Concurrency;
using System.Reactive.Linq;
using System.Reactive.Subjects;
using CreditStream.Application.Pipeline;
using CreditStream.Application.Readers;
using CreditStream.Application.Workers;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Runs;

namespace CreditStream.Application.Opinions;

/// <summary>Turns the records of the topics into the models' views. It never waits for a model.</summary>
internal sealed class LiveModels : IDisposable
{
    /// <summary>How many of a topic's latest records, over all partitions, a new leader starts from.</summary>
    private const long HistoryRecords = 500_000;

    /// <summary>
    /// Enough to keep the thread busy between two ticks, and few enough that none is stale in its turn.
    /// </summary>
    private const int RunsAtOnce = 32;

    private readonly OutputReader _outputs;
    private readonly IssuerNames _names;
    private readonly TimeProvider _clock;
    private readonly TimeSpan _interval;
    private readonly ModelRunner _runner;
    private readonly InputDecoder _decoder;
    private readonly ReferenceData _reference;
    private readonly DueIssuers _due;
    private readonly ReorderBuffer? _commonFactorInputs;
    private readonly Row _share = new(Layouts.EquityQuote);
    private readonly Subject<Unit> _ticks = new();
    private readonly CancellationTokenSource _abandonRuns = new();

    /// <summary>The models have one thread, so that they take at most one core.</summary>
    private readonly EventLoopScheduler _modelThread = new(work => new Thread(work)
    {
        Name = "models",
        IsBackground = true,
        Priority = ThreadPriority.Lowest,
    });

    private DateTimeOffset _indexDueAt;

    public LiveModels(
        OutputReader outputs,
        ModelSettings settings,
        WorkerOptions options,
        TopicSet topicSet,
        TimeProvider clock
    )
    {
        _outputs = outputs;
        _names = options.Names;
        _clock = clock;
        _interval = settings.Interval;
        _runner = new ModelRunner(settings, options.Engine.MaxCdsAge);
        _decoder = new InputDecoder(topicSet, outputs.Messages, clock, options.MaxAhead, options.Names);
        _reference = new ReferenceData(_decoder, options.Engine.CurveHistory);
        _due = new DueIssuers(settings.Interval, clock);
        _commonFactorInputs = _runner.CommonFactor is { } commonFactor
            ? new ReorderBuffer(commonFactor, _due.Enqueue)
            : null;

        var abandon = _abandonRuns.Token;
        var marketViews = _ticks.Select(_ => TakeMarketViews());
        var issuerViews = _ticks.RunInBatches(
            () => FindRuns(abandon),
            run => run(),
            new BackgroundJobRunner(_modelThread)
        );
        Views = marketViews.Merge(issuerViews).SelectMany(views => views);
    }

    /// <summary>They are given during <see cref="Tick"/>, to one observer.</summary>
    public IObservable<ModelView> Views { get; }

    /// <summary>The topics to read, and how far back in each partition. Null stands for all the way.</summary>
    public static IEnumerable<(Topic Topic, long? Backlog)> Sources(TopicSet topicSet, ModelSettings settings)
    {
        yield return (Topic.IssuerStatus, null);
        yield return (Topic.Bonds, null);
        yield return Recent(Topic.Curves);
        yield return Recent(Topic.EquityQuotes);
        if (settings.CommonFactor)
        {
            yield return Recent(Topic.IssuerSpreads);
            yield return Recent(Topic.Alerts);
        }

        (Topic, long?) Recent(Topic topic) => (topic, HistoryRecords / topicSet[topic]);
    }

    /// <returns>What is wrong with a share quote. Any other record gives null.</returns>
    public Problem? Take(FetchedRecord record, CancellationToken stop)
    {
        var topic = record.TopicPartition.Topic;
        if (topic == Topic.EquityQuotes)
        {
            return TakeShare(record, stop);
        }

        if (topic == Topic.Bonds || topic == Topic.Curves)
        {
            _reference.Take(record, stop);
        }
        else if (topic != Topic.IssuerStatus || record.Value is not null)
        {
            _outputs.Use(record, TakeResult, stop);
        }
        else if (MessageWriter.IssuerIn(record.Key) is { } removed)
        {
            _due.Remove(removed);
        }

        return null;
    }

    /// <summary>Gives the views that are ready, and hands the models what is due.</summary>
    public void Tick() => _ticks.OnNext(Unit.Default);

    /// <summary>The thread may still be inside a model. Nothing waits for it.</summary>
    public void Dispose()
    {
        _abandonRuns.Cancel();
        _modelThread.Dispose();
        _ticks.Dispose();
    }

    private void TakeResult(FetchedRecord record, Row row)
    {
        var topic = record.TopicPartition.Topic;
        if (topic == Topic.IssuerSpreads)
        {
            _commonFactorInputs?.Add(ResultRows.ReadIssuerSpread(row), _clock.GetUtcNow());
        }
        else if (topic == Topic.Alerts)
        {
            _commonFactorInputs?.Add(AlertRows.Read(row), _clock.GetUtcNow());
        }
        else
        {
            _due.Update(StatusRows.Read(row));
        }
    }

    private Problem? TakeShare(FetchedRecord record, CancellationToken stop)
    {
        if ((InputDecoder.CheckSize(record) ?? _outputs.Messages.Read(record.Value, _share, stop)) is { } unreadable)
        {
            return unreadable;
        }

        var quote = OpinionRows.ReadEquity(_share, _names);
        if ((quote.Check() ?? _decoder.CheckClock(quote.Time)) is { } invalid)
        {
            return invalid;
        }

        _runner.Add(quote);
        foreach (var currency in _reference.Currencies)
        {
            _due.Enqueue(new IssuerKey(quote.Issuer, currency));
        }

        return null;
    }

    /// <summary>The common factor's verdicts on alerts, and its index when that is due.</summary>
    private IEnumerable<ModelView> TakeMarketViews()
    {
        if (_runner.CommonFactor is not { } commonFactor)
        {
            return [];
        }

        var now = _clock.GetUtcNow();
        var hasNewInputs = _commonFactorInputs!.Release(now);
        var verdicts = hasNewInputs ? commonFactor.TakeVerdicts() : [];
        var index = now >= _indexDueAt ? commonFactor.TakeIndex() : [];
        if (index.Count > 0)
        {
            _indexDueAt = now + _interval;
        }

        return [.. verdicts, .. index];
    }

    private List<Func<IEnumerable<ModelView>>> FindRuns(CancellationToken abandon)
    {
        List<Func<IEnumerable<ModelView>>> runs = [];
        while (runs.Count < RunsAtOnce && _due.TryTake(out var report))
        {
            if (_reference.RisklessCurveOf(report.Spread!.Value) is { } riskless)
            {
                runs.Add(Prepare(report, riskless, abandon));
            }
            else
            {
                // Topics have no order between them, so its curve may be yet to come.
                _due.Enqueue(new IssuerKey(report.Issuer, report.Currency));
            }
        }

        return runs;
    }

    /// <summary>
    /// A report that passed every check and still cannot be prepared costs only its own issuer's views.
    /// </summary>
    private Func<IEnumerable<ModelView>> Prepare(IssuerReport report, DiscountCurve riskless, CancellationToken abandon)
    {
        try
        {
            var run = _runner.Prepare(report, riskless, _reference.TermsOf);
            return () => run.Run(abandon);
        }
        catch (Exception e)
        {
            var failures = _runner.Fail(report, e).ToList();
            return () => failures;
        }
    }
}
