namespace CreditStream.Kafka;

/// <summary>What keeps a partition from going on.</summary>
/// <param name="Label">A topic's name or <c>schema-registry</c>, for the metric.</param>
/// <param name="Description">For people. It follows the words "waiting for".</param>
internal sealed record Obstacle(string Label, string Description)
{
    public static Obstacle Registry(Topology topology, LogRecord record) =>
        new(
            "schema-registry",
            $"the schema registry to give the schema of {PlaceOf(topology, record.Shard)} at offset {record.Offset}"
        );

    public static Obstacle Records(Topology topology, Shard shard, long position, long end) =>
        new(
            shard.Topic.Name,
            $"{PlaceOf(topology, shard)}, which reaches offset {end} but gives no committed record from {position} on. "
                + "Either a producer has left a transaction open there, or the partition's leader does not answer"
        );

    /// <summary>Null when the queue's next input is at hand, or it is known to have none.</summary>
    public static Obstacle? In(InputQueue queue, LaneServices services)
    {
        if (queue.IsStarved)
        {
            return Records(services.Topology, queue.Source.Shard, queue.Source.Position, queue.Source.End);
        }

        var awaitsSchema = !queue.IsEmpty && !queue.TryDecodeHead(services.Decoder);
        return awaitsSchema ? Registry(services.Topology, queue.HeadRecord) : null;
    }

    private static string PlaceOf(Topology topology, Shard shard) => $"{topology.NameOf(shard.Topic)}[{shard.Partition}]";
}
