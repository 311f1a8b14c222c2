using CreditStream.Dashboard.Web;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Schemas;
using Prometheus;

namespace CreditStream.Application.Monitoring;

/// <summary>
/// The health of one reader of the outputs: the dashboard, the webhook or the models. Any thread may read it.
/// </summary>
internal sealed class ReaderHealth
{
    // A flood of bad records is counted in full. The first few are all logged, and after that one in each interval.
    private const int SkipsAlwaysLogged = 10;
    private const int SkipLogIntervalMs = 10_000;

    private readonly SchemaRegistry? _registry;
    private readonly ILogger _logger;
    private readonly Counter.Child _skipped;
    private volatile string? _trouble = "connecting";
    private long _skipLoggedAtMs;

    public ReaderHealth(string name, SchemaRegistry? registry, CollectorRegistry collectors, ILogger logger)
    {
        Name = name;
        _registry = registry;
        _logger = logger;

        var metrics = Metrics.WithCustomRegistry(collectors);
        _skipped = metrics
            .CreateCounter("creditstream_reader_skipped_total", "Records that a reader could not use.", "reader")
            .WithLabels(name);
        var upGauge = metrics
            .CreateGauge("creditstream_reader_up", "1 while a reader of the outputs is doing its job.", "reader")
            .WithLabels(name);
        collectors.AddBeforeCollectCallback(() => upGauge.Set(Trouble is null ? 1 : 0));
    }

    public string Name { get; }

    /// <summary>What keeps the reader from its job, or null. An outage of the schema registry comes first.</summary>
    public string? Trouble
    {
        get
        {
            if (_registry?.Outage is { } outage)
            {
                return $"waiting for the schema registry: {outage}";
            }

            return _trouble;
        }
        set => _trouble = value;
    }

    /// <summary>The count of records that the reader could not use.</summary>
    public long Skipped => (long)_skipped.Value;

    public ReaderStatus Status => new(Name, Trouble, Skipped);

    public void NoteSkipped(FetchedRecord record, string cause)
    {
        _skipped.Inc();

        var nowMs = Environment.TickCount64;
        var isAmongFirst = Skipped <= SkipsAlwaysLogged;
        var isLogDue = nowMs - _skipLoggedAtMs >= SkipLogIntervalMs;
        if (isAmongFirst || isLogDue)
        {
            _skipLoggedAtMs = nowMs;
            _logger.RecordSkipped(Name, record.TopicPartition, record.Offset, cause, Skipped);
        }
    }
}
