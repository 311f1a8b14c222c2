using CreditStream.Application.Monitoring;
using CreditStream.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;
using Prometheus;

namespace CreditStream.Application.Workers;

/// <summary>
/// Connects a worker to a real broker: waits for it, checks the topics, registers the schemas and runs.
/// </summary>
internal sealed class WorkerHost
{
    private static readonly TimeSpan PulseInterval = TimeSpan.FromSeconds(1);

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
        _connection = connection;
        _registry = registry;
        _instanceId = instanceId;
        _options = options with { FixedTransactionTimeout = connection.ChosenTransactionTimeout };
        Health = new WorkerHealth(Clock, () => registry?.Outage);
        Metrics = new WorkerMetrics(collectors, Health, maxIssuerSeries);
    }

    public WorkerHealth Health { get; }

    public WorkerMetrics Metrics { get; }

    private static TimeProvider Clock => TimeProvider.System;

    /// <summary>Returns when asked to stop.</summary>
    /// <exception cref="RefusalException">The worker must not go on.</exception>
    public void Run(CancellationToken stop)
    {
        try
        {
            var logger = _connection.Logger;
            var topicSet = CheckTopics(stop);
            var writer = RegisterSchemas(topicSet, stop);
            using var reader = new MessageReader(_registry);
            using var client = new KafkaBrokerClient(_connection, _instanceId, _options.NewTransactionTimeout().Value);
            using var worker = new Worker(
                client,
                topicSet,
                _options,
                reader,
                writer,
                Health,
                Metrics,
                Clock,
                logger,
                stop
            );
            logger.Started(_instanceId, _connection.GroupId, _connection.Bootstrap, topicSet.PartitionCount);
            worker.Run();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was asked to stop before there was anything to commit.
        }
    }

    private TopicSet CheckTopics(CancellationToken stop)
    {
        using var admin = new TopicAdmin(_connection);
        var calls = new BrokerCalls(Health.NoteBroker, Clock, _connection.Logger, stop);
        return calls.Make(() => admin.CheckForWorker(stop));
    }

    private MessageWriter RegisterSchemas(TopicSet topicSet, CancellationToken stop)
    {
        // Waiting for the registry is not being stuck.
        using var pulse = new Timer(_ => Health.NoteAlive(), null, TimeSpan.Zero, PulseInterval);
        Topic[] parameters = _options.Engine.Calibration.IsOn ? [Topic.Parameters] : [];
        return MessageWriter.For(
            topicSet,
            [.. Topic.Outputs, .. BasisTopics(topicSet), .. parameters],
            _registry,
            stop,
            _options.OutputFormat
        );
    }

    private Topic[] BasisTopics(TopicSet topicSet)
    {
        if (!_options.Basis.IsOn)
        {
            return [];
        }

        var missing = Topic.Basis.Where(topic => !topicSet.Has(topic)).Select(topicSet.NameOf).ToList();
        if (missing.Count > 0)
        {
            _connection.Logger.RunningWithoutBasis(string.Join(", ", missing));
            return [];
        }

        return Topic.Basis;
    }
}
