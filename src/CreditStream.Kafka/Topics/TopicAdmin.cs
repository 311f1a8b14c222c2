using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace CreditStream.Kafka;

/// <summary>Looks at and creates the topics on a broker.</summary>
internal sealed class TopicAdmin(Connection connection) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly IAdminClient _admin = connection.Admin();

    /// <summary>Throws a <see cref="LogException"/> when no broker answers in time.</summary>
    public Topology Describe(CancellationToken cancellation)
    {
        for (var waited = TimeSpan.Zero; ; waited += Connection.CallTimeout)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var found = _admin.GetMetadata(Connection.CallTimeout).Topics.ToDictionary(topic => topic.Topic, topic => topic.Partitions.Count);
                return new Topology(connection.Prefix, Topic.All.ToDictionary(topic => topic, topic => found.GetValueOrDefault(connection.NameOf(topic))));
            }
            catch (KafkaException e) when (waited >= TimeSpan.FromSeconds(6))
            {
                throw new LogException(Recovery.Retry, $"No Kafka broker answered at {connection.Bootstrap}: {connection.LastError ?? e.Message}", e);
            }
            catch (KafkaException)
            {
                cancellation.WaitHandle.WaitOne(100);
            }
        }
    }

    /// <summary>Everything that must hold before a worker may start.</summary>
    public Topology CheckForWorker(CancellationToken cancellation)
    {
        var topology = Describe(cancellation);
        topology.Require(Topic.All.Except(Topic.Optional));
        topology.RequireEqualCounts();
        try
        {
            if (StateCleanupPolicy() is { } policy)
            {
                topology.RequireCompactedState(policy);
            }

            if (StoredPartitionCount(cancellation) is { } count)
            {
                topology.RequireUnchangedCount(count);
            }
        }
        catch (KafkaException e)
        {
            throw new LogException(Recovery.Retry, $"The broker at {connection.Bootstrap} did not describe {connection.NameOf(Topic.State)}: {e.Message}", e);
        }

        return topology;
    }

    /// <summary>Creates the topics that are missing.</summary>
    /// <returns>The topics before and after.</returns>
    public (Topology Before, Topology After) Create(int? partitions, short replicationFactor, CancellationToken cancellation)
    {
        var before = Describe(cancellation);
        before.RequireEqualCounts();
        var existing = new[] { Topic.BondQuotes, Topic.CdsQuotes, Topic.State }.Max(topic => before[topic]);
        if (existing > 0 && partitions is not null && existing != partitions)
        {
            throw new RefusalException($"The topics under {connection.Prefix} already have {existing} partitions, not {partitions}. Keep that count, or choose another --topic-prefix.");
        }

        var wanted = Topology.Standard(connection.Prefix, existing > 0 ? existing : partitions ?? 4);
        var missing = Topic.All.Where(topic => before[topic] == 0).ToList();
        if (missing.Count > 0 && IsMock())
        {
            // The mock cluster does not answer CreateTopics. It makes a topic, with four partitions, when a producer asks about it.
            missing.ForEach(topic => _admin.GetMetadata(connection.NameOf(topic), Patience));
        }
        else if (missing.Count > 0)
        {
            CreateOnRealBroker([.. missing.Select(topic => Specify(wanted, topic, replicationFactor))], cancellation);
        }

        // Metadata reaches the brokers a moment after the controller has answered.
        var after = Describe(cancellation);
        for (var i = 0; i < 50 && missing.Exists(topic => after[topic] == 0); i++)
        {
            cancellation.WaitHandle.WaitOne(200);
            after = Describe(cancellation);
        }

        after.Require(Topic.All);
        after.RequireEqualCounts();
        return (before, after);
    }

    public static TopicSpecification Specify(Topology topology, Topic topic, short replicationFactor) => new()
    {
        Name = topology.NameOf(topic),
        NumPartitions = topology[topic],
        ReplicationFactor = replicationFactor,
        Configs = topic.RetentionDays is { } days
            ? new() { ["cleanup.policy"] = "delete", ["retention.ms"] = FormattableString.Invariant($"{days * 86_400_000L}") }

            // Only closed segments are compacted, so small ones keep a topic near its live size. The lag leaves a
            // worker that was down the versions of bond terms and parameters that a running one would have seen.
            : new() { ["cleanup.policy"] = "compact", ["segment.bytes"] = "67108864", ["min.compaction.lag.ms"] = topic.ByIssuer ? "60000" : "86400000" },
    };

    public void Dispose() => _admin.Dispose();

    private void CreateOnRealBroker(List<TopicSpecification> topics, CancellationToken cancellation)
    {
        try
        {
            _admin.CreateTopicsAsync(topics, new CreateTopicsOptions { RequestTimeout = Patience }).WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (CreateTopicsException e)
        {
            if (e.Results.Find(result => result.Error.IsError && result.Error.Code != ErrorCode.TopicAlreadyExists) is { } failed)
            {
                throw new RefusalException($"The broker did not create {failed.Topic}: {failed.Error.Reason}", e);
            }
        }
    }

    private bool IsMock() => _admin.ClusterId(Patience)?.StartsWith("mockCluster", StringComparison.Ordinal) == true;

    /// <summary>Null when the broker cannot or will not say.</summary>
    private string? StateCleanupPolicy()
    {
        if (IsMock())
        {
            return null;
        }

        try
        {
            ConfigResource state = new() { Type = ResourceType.Topic, Name = connection.NameOf(Topic.State) };
            return _admin.DescribeConfigsAsync([state], new DescribeConfigsOptions { RequestTimeout = Patience }).GetAwaiter().GetResult()[0].Entries["cleanup.policy"].Value;
        }
        catch (DescribeConfigsException e)
        {
            connection.Logger.CompactionUnchecked(connection.NameOf(Topic.State), e.Results[0].Error.Reason);
            return null;
        }
    }

    /// <summary>A worker that is given only newly added partitions would never meet a checkpoint, so each looks at partition 0's.</summary>
    private int? StoredPartitionCount(CancellationToken cancellation)
    {
        using var consumer = connection.Reader(config => config["isolation.level"] = "read_uncommitted");
        var partition = new TopicPartition(connection.NameOf(Topic.State), 0);
        var range = consumer.QueryWatermarkOffsets(partition, Patience);
        consumer.Assign(new TopicPartitionOffset(partition, Math.Max(range.Low, range.High - 100)));
        while (range.High > range.Low && consumer.Consume(Patience) is { IsPartitionEOF: false } record && record.Offset < range.High)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Checkpoint.PartitionCountIn(record.Message.Key, record.Message.Value) is { } count)
            {
                return count;
            }
        }

        return null;
    }
}
