using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.State;

namespace CreditStream.Kafka.Topics;

/// <summary>Looks at and creates the topics on a broker.</summary>
internal sealed class TopicAdmin(Connection connection) : IDisposable
{
    /// <summary>The embedded broker gives a topic this many too.</summary>
    private const int DefaultPartitionCount = 4;

    /// <summary>With the time-out of each call, these give a broker about eight seconds to answer.</summary>
    private const int DescribeAttempts = 4;

    // Together these give new topics ten seconds to appear.
    private const int NewTopicPolls = 50;
    private const int NewTopicPollIntervalMs = 200;

    private static readonly Backoff DescribePauses = Backoff.Constant(TimeSpan.FromMilliseconds(100));

    private readonly IAdminClient _admin = connection.Admin();

    private TopicConfigurator Configurator => new(_admin, connection.Logger);

    /// <exception cref="BrokerException">No broker answers in time.</exception>
    public TopicSet Describe(CancellationToken cancellation)
    {
        var policy = new RetryPolicy(DescribePauses, failure => failure is KafkaException)
        {
            MaxAttempts = DescribeAttempts,
        };
        try
        {
            var metadata = policy.Run(() => _admin.GetMetadata(Connection.CallTimeout), cancellation);
            return TopicSetOf(metadata);
        }
        catch (KafkaException e)
        {
            var message = $"No Kafka broker answered at {connection.Bootstrap}: {connection.LastError ?? e.Message}";
            throw new BrokerException(RecoveryAction.Retry, message, e);
        }
    }

    /// <summary>Checks everything that must hold before a worker may start.</summary>
    public TopicSet CheckForWorker(CancellationToken cancellation)
    {
        var topicSet = Describe(cancellation);
        topicSet.Require(Topic.All.Except(Topic.Optional));
        topicSet.RequireEqualCounts();
        try
        {
            CheckSettings(topicSet);
            if (StoredPartitionCount.Find(connection, cancellation) is { } count)
            {
                topicSet.RequireUnchangedCount(count);
            }
        }
        catch (KafkaException e)
        {
            var message = $"The broker at {connection.Bootstrap} did not describe the topics: {e.Message}";
            throw new BrokerException(RecoveryAction.Retry, message, e);
        }

        return topicSet;
    }

    /// <summary>Creates the topics that are missing.</summary>
    /// <param name="partitions">Null stands for the count that the existing topics have, or else the default.</param>
    /// <param name="replicationFactor">-1 stands for the broker's default.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <returns>The topics before and after.</returns>
    public (TopicSet Before, TopicSet After) Create(
        int? partitions,
        short replicationFactor,
        CancellationToken cancellation
    )
    {
        var before = Describe(cancellation);
        before.RequireEqualCounts();
        var wanted = TopicSet.Standard(connection.Prefix, ChoosePartitionCount(before, partitions));
        var missing = Array.FindAll(Topic.All, topic => !before.Has(topic));
        if (missing.Length > 0)
        {
            CreateMissing(wanted, missing, replicationFactor, cancellation);
        }

        var after = AwaitTopics(missing, cancellation);
        after.Require(Topic.All);
        after.RequireEqualCounts();

        var brokerChoseReplicas = replicationFactor < 0;
        if (brokerChoseReplicas && !IsEmbedded())
        {
            var replicated = missing.Where(topic => after.ReplicasOf(topic) >= TopicSettings.ReplicasForTwoInSync);
            Configurator.RequireTwoInSync(replicated.Select(after.NameOf));
        }

        return (before, after);
    }

    /// <summary>Logs each setting of the topics that is not as they need it.</summary>
    /// <exception cref="RefusalException">Inputs or state would be lost.</exception>
    public void CheckSettings(TopicSet topicSet)
    {
        if (!IsEmbedded())
        {
            Configurator.Check(topicSet);
        }
    }

    public void Dispose() => _admin.Dispose();

    private int ChoosePartitionCount(TopicSet existing, int? requested)
    {
        var existingCount = Topic.CoPartitioned.Max(topic => existing[topic]);
        if (existingCount == 0)
        {
            return requested ?? DefaultPartitionCount;
        }

        if (requested is not null && requested != existingCount)
        {
            throw new RefusalException(
                $"The topics under {connection.Prefix} already have {existingCount} partitions, not {requested}. "
                    + "Keep that count, or choose another --topic-prefix."
            );
        }

        return existingCount;
    }

    private void CreateMissing(TopicSet wanted, Topic[] missing, short replicas, CancellationToken cancellation)
    {
        if (!IsEmbedded())
        {
            Configurator.Create(wanted, missing, replicas, cancellation);
            return;
        }

        // The embedded broker does not answer CreateTopics. It makes a topic, with four partitions, when a producer
        // asks about it.
        foreach (var topic in missing)
        {
            _admin.GetMetadata(connection.NameOf(topic), Connection.SingleAttemptTimeout);
        }
    }

    /// <summary>A new topic's metadata reaches the brokers a moment after the controller has answered.</summary>
    private TopicSet AwaitTopics(Topic[] created, CancellationToken cancellation)
    {
        var topicSet = Describe(cancellation);
        for (var poll = 0; poll < NewTopicPolls; poll++)
        {
            if (created.All(topicSet.Has))
            {
                break;
            }

            cancellation.WaitHandle.WaitOne(NewTopicPollIntervalMs);
            topicSet = Describe(cancellation);
        }

        return topicSet;
    }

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

    /// <summary>Whether the broker is librdkafka's mock cluster, which <see cref="EmbeddedBroker"/> runs.</summary>
    private bool IsEmbedded()
    {
        var clusterId = _admin.ClusterId(Connection.SingleAttemptTimeout);
        return clusterId is not null && clusterId.StartsWith("mockCluster", StringComparison.Ordinal);
    }
}
