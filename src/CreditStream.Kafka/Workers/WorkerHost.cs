using Prometheus;

namespace CreditStream.Kafka;

/// <summary>Connects a worker to a real broker: waits for it, checks the topics, registers the schemas and runs.</summary>
internal sealed class WorkerHost
{
    private readonly Connection _connection;
    private readonly SchemaRegistry? _registry;
    private readonly WorkerOptions _options;
    private readonly string _instanceId;

    public WorkerHost(
        Connection connection,
        SchemaRegistry? registry,
        WorkerOptions options,
        string instanceId,
        CollectorRegistry collectors,
        int maxIssuerSeries
    )
    {
        (_connection, _registry, _instanceId) = (connection, registry, instanceId);
        _options = options with { FixedTransactionTimeout = connection.ChosenTransactionTimeout };
        Health = new WorkerHealth(TimeProvider.System, () => registry?.Outage);
        Metrics = new WorkerMetrics(collectors, Health, maxIssuerSeries);
    }

    public WorkerHealth Health { get; }

    public WorkerMetrics Metrics { get; }

    /// <summary>Returns when asked to stop. Throws <see cref="RefusalException"/> when it must not go on.</summary>
    public void Run(CancellationToken stop)
    {
        try
        {
            TopicSet topicSet;
            using (var admin = new TopicAdmin(_connection))
            {
                topicSet = new Patience(Health, TimeProvider.System, _connection.Logger, stop).Until(() =>
                    admin.CheckForWorker(stop)
                );
            }

            Topic[] written = _options.Engine.Calibration.IsOn ? [.. Topic.Outputs, Topic.Parameters] : Topic.Outputs;
            var writer = WaitAlive(() => MessageWriter.For(topicSet, written, _registry, stop));
            using var reader = new MessageReader(_registry);
            using var log = new KafkaBrokerClient(_connection, _instanceId, TransactionTimeout.Initial(_options));
            using var worker = new Worker(
                log,
                topicSet,
                _options,
                reader,
                writer,
                Health,
                Metrics,
                TimeProvider.System,
                _connection.Logger,
                stop
            );
            _connection.Logger.Started(
                _instanceId,
                _connection.GroupId,
                _connection.Bootstrap,
                topicSet.PartitionCount
            );
            worker.Run();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Asked to stop before there was anything to commit.
        }
    }

    /// <summary>Waiting for the registry is not being stuck.</summary>
    private T WaitAlive<T>(Func<T> wait)
    {
        using var pulse = new Timer(_ => Health.NoteAlive(), null, 0, 1000);
        return wait();
    }
}
