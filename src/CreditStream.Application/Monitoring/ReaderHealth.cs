using Prometheus;

namespace CreditStream.Application;

/// <summary>
/// The health of one reader of the outputs: the dashboard, the webhook or the models. Any thread may read it.
/// </summary>
internal sealed class ReaderHealth
{
    /// <summary>A flood of bad records is counted in full, and logged this seldom after the first few.</summary>
    private const int LogIntervalMs = 10_000;
    private const int AlwaysLogged = 10;

    private readonly SchemaRegistry? _registry;
    private readonly ILogger _logger;
    private readonly Counter.Child _skipped;
    private volatile string? _trouble = "connecting";
    private long _loggedAt;

    public ReaderHealth(string name, SchemaRegistry? registry, CollectorRegistry collectors, ILogger logger)
    {
        Name = name;
        _registry = registry;
        _logger = logger;
        var metrics = Metrics.WithCustomRegistry(collectors);
        _skipped = metrics
            .CreateCounter("creditstream_reader_skipped_total", "Records that a reader could not use.", "reader")
            .WithLabels(name);
        var up = metrics
            .CreateGauge("creditstream_reader_up", "1 while a reader of the outputs is doing its job.", "reader")
            .WithLabels(name);
        collectors.AddBeforeCollectCallback(() => up.Set(Trouble is null ? 1 : 0));
    }

    public string Name { get; }

    /// <summary>What keeps the reader from its job, or null.</summary>
    public string? Trouble
    {
        get => _registry?.Outage is { } outage ? $"waiting for the schema registry: {outage}" : _trouble;
        set => _trouble = value;
    }

    public long Skipped => (long)_skipped.Value;

    public ReaderStatus Status => new(Name, Trouble, Skipped);

    public void NoteSkipped(FetchedRecord record, string cause)
    {
        _skipped.Inc();
        if (Skipped <= AlwaysLogged || Environment.TickCount64 - _loggedAt >= LogIntervalMs)
        {
            _loggedAt = Environment.TickCount64;
            _logger.RecordSkipped(Name, record.TopicPartition, record.Offset, cause, Skipped);
        }
    }
}
