namespace CreditStream.Kafka;

/// <summary>What keeps a partition from going on.</summary>
/// <param name="Label">A topic's name or <c>schema-registry</c>, for the metric.</param>
/// <param name="Description">For people. It follows the words "waiting for".</param>
internal sealed record StallCause(string Label, string Description)
{
    public static StallCause Registry(TopicSet topicSet, FetchedRecord record) =>
        new(
            "schema-registry",
            $"the schema registry to give the schema of {PlaceOf(topicSet, record.TopicPartition)} at offset {record.Offset}"
        );

    public static StallCause Records(TopicSet topicSet, TopicPartitionId topicPartition, long position, long end) =>
        new(
            topicPartition.Topic.Name,
            $"{PlaceOf(topicSet, topicPartition)}, which reaches offset {end} but gives no committed record from {position} on. "
                + "Either a producer has left a transaction open there, or the partition's leader does not answer"
        );

    /// <summary>Null when the queue's next input is at hand, or it is known to have none.</summary>
    public static StallCause? In(InputQueue queue, LaneServices services)
    {
        if (queue.IsStarved)
        {
            return Records(services.TopicSet, queue.Source.TopicPartition, queue.Source.Position, queue.Source.End);
        }

        var awaitsSchema = !queue.IsEmpty && !queue.TryDecodeHead(services.Decoder);
        return awaitsSchema ? Registry(services.TopicSet, queue.HeadRecord) : null;
    }

    private static string PlaceOf(TopicSet topicSet, TopicPartitionId topicPartition) =>
        $"{topicSet.NameOf(topicPartition.Topic)}[{topicPartition.Partition}]";
}
