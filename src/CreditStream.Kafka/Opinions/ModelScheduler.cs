using System.Text;
using CreditStream.Models;

namespace CreditStream.Kafka;

/// <summary>Turns records into views. It keeps each issuer's latest report, and puts one that has changed to the models at most once an interval, the longest-waiting first.</summary>
internal sealed class ModelScheduler : IDisposable
{
    /// <summary>How many of a topic's latest records, over all partitions, a new desk starts from.</summary>
    private const long HistoryRecords = 500_000;

    private readonly TopicSet _topicSet;
    private readonly OutputReader _outputs;
    private readonly MessageReader _messages;
    private readonly InputDecoder _decoder;
    private readonly IssuerNames _names;
    private readonly TimeProvider _clock;
    private readonly TimeSpan _interval;
    private readonly ModelPanel _panel;
    private readonly ReferenceData _reference;
    private readonly ResultOrder? _results;
    private readonly ModelThread _models = new();
    private readonly Row _share = new(Layouts.EquityQuote);
    private readonly Dictionary<string, Entry> _issuers = [];
    private readonly PriorityQueue<Entry, DateTimeOffset> _waiting = new();
    private DateTimeOffset _indexDue;

    public ModelScheduler(
        TopicSet topicSet,
        OutputReader outputs,
        PanelSettings settings,
        WorkerOptions options,
        TimeProvider clock
    )
    {
        var messages = outputs.Messages;
        _outputs = outputs;
        (_topicSet, _messages, _names, _clock, _interval) = (
            topicSet,
            messages,
            options.Engine.Names,
            clock,
            settings.Interval
        );
        _panel = new ModelPanel(settings, options.Engine.MaxCdsAge);
        _decoder = new InputDecoder(topicSet, messages, clock, options.MaxAhead, options.Engine.Names);
        _reference = new ReferenceData(_decoder, options.Engine.CurveHistory);
        _results = _panel.Market is { } market ? new ResultOrder(market, Queue) : null;
    }

    /// <summary>The topics to read, and how far back in each partition.</summary>
    public static (Topic Topic, long? Backlog)[] Sources(TopicSet topicSet, PanelSettings settings)
    {
        (Topic, long?) Recent(Topic topic) => (topic, HistoryRecords / topicSet[topic]);
        return
        [
            (Topic.IssuerStatus, null),
            (Topic.Bonds, null),
            Recent(Topic.Curves),
            Recent(Topic.EquityQuotes),
            .. settings.CommonFactor
                ? [Recent(Topic.IssuerSpreads), Recent(Topic.Alerts)]
                : Array.Empty<(Topic, long?)>(),
        ];
    }

    /// <returns>What is wrong with a share quote. The workers report on every other input.</returns>
    public Rejection? Take(FetchedRecord record, CancellationToken stop)
    {
        var topic = record.TopicPartition.Topic;
        if (topic == Topic.EquityQuotes)
        {
            return TakeShare(record, _share, stop) is { } problem
                ? new Rejection(
                    new Origin(_topicSet.NameOf(topic), record.Offset, record.TopicPartition.Partition, record.Value),
                    problem
                )
                : null;
        }

        if (topic == Topic.Bonds || topic == Topic.Curves)
        {
            _reference.Take(record, stop);
        }
        else if (topic == Topic.IssuerStatus && record.Value is null)
        {
            _issuers.Remove(Encoding.UTF8.GetString(record.Key ?? []), out var removed);
            removed?.Report = null;
        }
        else
        {
            _outputs.Use(record, TakeResult, stop);
        }

        return null;
    }

    /// <summary>Hands the models what is due, and returns the views that are ready. It never waits for a model.</summary>
    public List<ModelView> Work()
    {
        var now = _clock.GetUtcNow();
        var views = _models.TakeViews();
        if (_results?.Release(now) == true)
        {
            views.AddRange(_panel.Market!.TakeVerdicts());
        }

        if (now >= _indexDue && _panel.Market?.TakeIndex() is [_, ..] index)
        {
            views.AddRange(index);
            _indexDue = now + _interval;
        }

        while (_models.HasRoom && _waiting.TryPeek(out var entry, out var due) && due <= now)
        {
            _waiting.Dequeue();
            entry.IsWaiting = false;
            if (entry.Report is not { Spread: { } spread } report)
            {
                continue;
            }

            entry.NotBefore = now + _interval;
            if (_reference.Benchmark(report.Currency, spread.Time) is { } benchmark)
            {
                Consult(report, benchmark, views);
            }
            else
            {
                // Topics have no order between them, so its curve may be yet to come.
                Queue(entry);
            }
        }

        return views;
    }

    public void Dispose() => _models.Dispose();

    private void TakeResult(FetchedRecord record, Row row)
    {
        var topic = record.TopicPartition.Topic;
        if (topic == Topic.IssuerSpreads)
        {
            _results?.Add(ResultRows.ReadIssuerSpread(row), _clock.GetUtcNow());
        }
        else if (topic == Topic.Alerts)
        {
            _results?.Add(AlertRows.Read(row), _clock.GetUtcNow());
        }
        else
        {
            var report = StatusRows.Read(row);
            var key = MessageWriter.KeyOf(report.Issuer, report.Currency);
            if (
                _issuers.TryGetValue(key, out var entry)
                || (_issuers.Count < Limits.Issuers && _issuers.TryAdd(key, entry = new Entry()))
            )
            {
                entry.Report = report;
                Queue(entry);
            }
        }
    }

    /// <summary>A report that passed every check and still cannot be put to the models costs only its own issuer's views.</summary>
    private void Consult(IssuerReport report, DiscountCurve benchmark, List<ModelView> views)
    {
        try
        {
            _models.Add(_panel.Prepare(report, benchmark, _reference.TermsOf));
        }
        catch (Exception e)
        {
            views.AddRange(_panel.Fail(report, e));
        }
    }

    private Problem? TakeShare(FetchedRecord record, Row row, CancellationToken stop)
    {
        var problem = InputDecoder.CheckSize(record) ?? _messages.Read(record.Value, row, stop);
        if (problem is not null)
        {
            return problem;
        }

        var quote = OpinionRows.ReadEquity(row, _names);
        problem = quote.Check() ?? _decoder.CheckClock(quote.Time);
        if (problem is null)
        {
            _panel.Add(quote);
            foreach (var currency in _reference.Currencies)
            {
                Queue(quote.Issuer, currency);
            }
        }

        return problem;
    }

    private void Queue(string issuer, string currency) =>
        Queue(_issuers.GetValueOrDefault(MessageWriter.KeyOf(issuer, currency)));

    private void Queue(Entry? entry)
    {
        if (entry is { IsWaiting: false })
        {
            // The wait lets the issuer's results reach the common factor first.
            var settled = _clock.GetUtcNow() + ResultOrder.Hold;
            entry.IsWaiting = true;
            _waiting.Enqueue(entry, settled > entry.NotBefore ? settled : entry.NotBefore);
        }
    }

    private sealed class Entry
    {
        public IssuerReport? Report { get; set; }

        public DateTimeOffset NotBefore { get; set; }

        public bool IsWaiting { get; set; }
    }
}
