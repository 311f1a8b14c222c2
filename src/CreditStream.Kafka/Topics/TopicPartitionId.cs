namespace CreditStream.Kafka.Topics;

/// <summary>One partition of one topic.</summary>
internal readonly record struct TopicPartitionId(Topic Topic, int Partition)
{
    public override string ToString() => $"{Topic.Name}[{Partition}]";
}
