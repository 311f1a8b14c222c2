namespace CreditStream.Kafka;

/// <summary>The topics as a broker has them, and the rules that they must meet.</summary>
/// <param name="prefix">What their names start with.</param>
/// <param name="partitions">The partition count of each topic that exists.</param>
internal sealed class TopicSet(string prefix, IReadOnlyDictionary<Topic, int> partitions)
{
    private static readonly Topic[] CoPartitioned = [Topic.BondQuotes, Topic.CdsQuotes, Topic.State];

    public string Prefix { get; } = prefix;

    /// <summary>The count of partitions over which issuers are spread.</summary>
    public int PartitionCount => partitions[Topic.BondQuotes];

    /// <summary>The replication factor of each topic, where it is known.</summary>
    public IReadOnlyDictionary<Topic, int> Replicas { get; init; } = new Dictionary<Topic, int>();

    public int this[Topic topic] => partitions.GetValueOrDefault(topic);

    public static TopicSet Standard(string prefix, int lanes) =>
        new(prefix, Topic.All.ToDictionary(topic => topic, topic => topic.ByIssuer ? lanes : 1));

    public string NameOf(Topic topic) => Prefix + topic.Name;

    public int ReplicasOf(Topic topic) => Replicas.GetValueOrDefault(topic);

    public IEnumerable<TopicPartitionId> PartitionsOf(Topic topic) =>
        Enumerable.Range(0, this[topic]).Select(partition => new TopicPartitionId(topic, partition));

    public void Require(IEnumerable<Topic> topics)
    {
        if (topics.Where(topic => this[topic] == 0).Select(NameOf).ToList() is [_, ..] missing)
        {
            throw new RefusalException(
                $"These topics do not exist: {string.Join(", ", missing)}. Run 'creditstream topics create' first, with the same --topic-prefix."
            );
        }
    }

    public void RequireEqualCounts()
    {
        if (CoPartitioned.Select(topic => this[topic]).Where(count => count > 0).Distinct().Count() > 1)
        {
            throw new RefusalException(
                $"The partition counts differ: {string.Join(", ", CoPartitioned.Where(topic => this[topic] > 0).Select(topic => $"{NameOf(topic)} has {this[topic]}"))}. "
                    + "They must be equal, so that an issuer's quotes and state meet in one partition."
            );
        }
    }

    public void RequireUnchangedCount(int countInState)
    {
        if (countInState != PartitionCount)
        {
            throw new RefusalException(
                $"The state in {NameOf(Topic.State)} was written for {countInState} partitions and the topics now have {PartitionCount}, which would move issuers away "
                    + "from their state. To change the count, create new topics under another --topic-prefix and publish the inputs to them."
            );
        }
    }
}
