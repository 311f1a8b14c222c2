using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>What keeps a partition from going on.</summary>
/// <param name="Label">A topic's name or <c>schema-registry</c>, for the metric.</param>
/// <param name="Description">For people. It follows the words "waiting for".</param>
internal sealed record StallCause(string Label, string Description)
{
    public static StallCause Registry(TopicSet topicSet, FetchedRecord record) =>
        new(
            "schema-registry",
            $"the schema registry to give the schema of {PlaceOf(topicSet, record.TopicPartition)} "
                + $"at offset {record.Offset}"
        );

    public static StallCause Records(TopicSet topicSet, TopicPartitionId source, long position, long end) =>
        new(
            source.Topic.Name,
            $"{PlaceOf(topicSet, source)}, which reaches offset {end} "
                + $"but gives no committed record from {position} on. "
                + "Either a producer has left a transaction open there, or the partition's leader does not answer"
        );

    private static string PlaceOf(TopicSet topicSet, TopicPartitionId source) =>
        $"{topicSet.NameOf(source.Topic)}[{source.Partition}]";
}
