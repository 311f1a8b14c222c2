namespace CreditStream.Kafka.Topics;

/// <summary>The topics as a broker has them, and the rules that they must meet.</summary>
/// <param name="prefix">What their names start with.</param>
/// <param name="partitions">The partition count of each topic that exists.</param>
internal sealed class TopicSet(string prefix, IReadOnlyDictionary<Topic, int> partitions)
{
    public string Prefix { get; } = prefix;

    /// <summary>The count of partitions over which issuers are spread.</summary>
    public int PartitionCount => partitions[Topic.BondQuotes];

    /// <summary>The replication factor of each topic, where it is known.</summary>
    public IReadOnlyDictionary<Topic, int> Replicas { get; init; } = new Dictionary<Topic, int>();

    /// <summary>A topic's partition count, which is zero if it does not exist.</summary>
    public int this[Topic topic] => partitions.GetValueOrDefault(topic);

    /// <summary>Every topic, with one partition unless it is spread by issuer.</summary>
    public static TopicSet Standard(string prefix, int partitionCount)
    {
        var counts = Topic.All.ToDictionary(topic => topic, topic => topic.ByIssuer ? partitionCount : 1);
        return new TopicSet(prefix, counts);
    }

    public bool Has(Topic topic) => this[topic] > 0;

    public string NameOf(Topic topic) => Prefix + topic.Name;

    public int ReplicasOf(Topic topic) => Replicas.GetValueOrDefault(topic);

    public IEnumerable<TopicPartitionId> PartitionsOf(Topic topic) =>
        Enumerable.Range(0, this[topic]).Select(partition => new TopicPartitionId(topic, partition));

    /// <exception cref="RefusalException">One of the topics does not exist.</exception>
    public void Require(IEnumerable<Topic> topics)
    {
        var missing = topics.Where(topic => !Has(topic)).Select(NameOf).ToList();
        if (missing.Count > 0)
        {
            throw new RefusalException(
                $"These topics do not exist: {string.Join(", ", missing)}. "
                    + "Run 'creditstream topics create' first, with the same --topic-prefix."
            );
        }
    }

    /// <exception cref="RefusalException">The co-partitioned topics that exist have different counts.</exception>
    public void RequireEqualCounts()
    {
        var existing = Array.FindAll(Topic.CoPartitioned, Has);
        var distinctCounts = existing.Select(topic => this[topic]).Distinct();
        if (distinctCounts.Count() > 1)
        {
            var counts = existing.Select(topic => $"{NameOf(topic)} has {this[topic]}");
            throw new RefusalException(
                $"The partition counts differ: {string.Join(", ", counts)}. "
                    + "They must be equal, so that an issuer's quotes and state meet in one partition."
            );
        }
    }

    /// <exception cref="RefusalException">The state was written for another count of partitions.</exception>
    public void RequireUnchangedCount(int countInState)
    {
        if (countInState != PartitionCount)
        {
            throw new RefusalException(
                $"The state in {NameOf(Topic.State)} was written for {countInState} partitions "
                    + $"and the topics now have {PartitionCount}, which would move issuers away from their state. "
                    + "To change the count, create new topics under another --topic-prefix "
                    + "and publish the inputs to them."
            );
        }
    }
}
