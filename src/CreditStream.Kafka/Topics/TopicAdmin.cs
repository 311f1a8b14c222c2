using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>Looks at and creates the topics on a broker.</summary>
internal sealed class TopicAdmin(Connection connection) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <summary>With the time-out of each call, these give a broker about eight seconds to answer.</summary>
    private const int DescribeAttempts = 4;

    private static readonly Backoff DescribePauses = Backoff.Constant(TimeSpan.FromMilliseconds(100));

    private readonly IAdminClient _admin = connection.Admin();

    private TopicConfigurator Configurator => new(_admin, connection.Logger);

    /// <summary>Throws a <see cref="BrokerException"/> when no broker answers in time.</summary>
    public TopicSet Describe(CancellationToken cancellation)
    {
        var policy = new RetryPolicy(DescribePauses, failure => failure is KafkaException)
        {
            MaxAttempts = DescribeAttempts,
        };
        try
        {
            return TopicSetOf(policy.Run(() => _admin.GetMetadata(Connection.CallTimeout), cancellation));
        }
        catch (KafkaException e)
        {
            var message = $"No Kafka broker answered at {connection.Bootstrap}: {connection.LastError ?? e.Message}";
            throw new BrokerException(RecoveryAction.Retry, message, e);
        }
    }

    /// <summary>Everything that must hold before a worker may start.</summary>
    public TopicSet CheckForWorker(CancellationToken cancellation)
    {
        var topicSet = Describe(cancellation);
        topicSet.Require(Topic.All.Except(Topic.Optional));
        topicSet.RequireEqualCounts();
        try
        {
            CheckSettings(topicSet);
            if (StoredPartitionCount(cancellation) is { } count)
            {
                topicSet.RequireUnchangedCount(count);
            }
        }
        catch (KafkaException e)
        {
            throw new BrokerException(
                RecoveryAction.Retry,
                $"The broker at {connection.Bootstrap} did not describe the topics: {e.Message}",
                e
            );
        }

        return topicSet;
    }

    /// <summary>Creates the topics that are missing.</summary>
    /// <returns>The topics before and after.</returns>
    public (TopicSet Before, TopicSet After) Create(
        int? partitions,
        short replicationFactor,
        CancellationToken cancellation
    )
    {
        var before = Describe(cancellation);
        before.RequireEqualCounts();
        var existing = new[] { Topic.BondQuotes, Topic.CdsQuotes, Topic.State }.Max(topic => before[topic]);
        if (existing > 0 && partitions is not null && existing != partitions)
        {
            throw new RefusalException(
                $"The topics under {connection.Prefix} already have {existing} partitions, not {partitions}. Keep that count, or choose another --topic-prefix."
            );
        }

        var wanted = TopicSet.Standard(connection.Prefix, existing > 0 ? existing : partitions ?? 4);
        var missing = Topic.All.Where(topic => before[topic] == 0).ToList();
        if (missing.Count > 0 && IsMock())
        {
            // The mock cluster does not answer CreateTopics. It makes a topic, with four partitions, when a producer asks about it.
            missing.ForEach(topic => _admin.GetMetadata(connection.NameOf(topic), Patience));
        }
        else if (missing.Count > 0)
        {
            Configurator.Create(wanted, missing, replicationFactor, cancellation);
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
        if (replicationFactor < 0 && !IsMock())
        {
            Configurator.RequireTwoInSync(
                missing
                    .Where(topic => after.ReplicasOf(topic) >= TopicSettings.ReplicasForTwoInSync)
                    .Select(after.NameOf)
            );
        }

        return (before, after);
    }

    /// <summary>Logs how the topics' settings differ from those that they need, and throws if inputs or state would be lost.</summary>
    public void CheckSettings(TopicSet topicSet)
    {
        if (!IsMock())
        {
            Configurator.Check(topicSet);
        }
    }

    public void Dispose() => _admin.Dispose();

    private TopicSet TopicSetOf(Metadata metadata)
    {
        var partitionsByName = metadata.Topics.ToDictionary(topic => topic.Topic, topic => topic.Partitions);
        Dictionary<Topic, int> counts = [];
        Dictionary<Topic, int> replicas = [];
        foreach (var topic in Topic.All)
        {
            var partitions = partitionsByName.GetValueOrDefault(connection.NameOf(topic)) ?? [];
            counts[topic] = partitions.Count;
            replicas[topic] = partitions.FirstOrDefault()?.Replicas.Length ?? 0;
        }

        return new TopicSet(connection.Prefix, counts) { Replicas = replicas };
    }

    private bool IsMock() => _admin.ClusterId(Patience)?.StartsWith("mockCluster", StringComparison.Ordinal) == true;

    /// <summary>A worker that is given only newly added partitions would never meet a checkpoint, so each looks at partition 0's.</summary>
    private int? StoredPartitionCount(CancellationToken cancellation)
    {
        using var consumer = connection.UncommittedReader();
        var partition = new TopicPartition(connection.NameOf(Topic.State), 0);
        var range = consumer.QueryWatermarkOffsets(partition, Patience);
        consumer.Assign(new TopicPartitionOffset(partition, Math.Max(range.Low, range.High - 100)));
        while (
            range.High > range.Low
            && consumer.Consume(Patience) is { IsPartitionEOF: false } record
            && record.Offset < range.High
        )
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
