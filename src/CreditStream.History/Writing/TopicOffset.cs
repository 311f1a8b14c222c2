using CreditStream.History.Databases;
using CreditStream.History.Tables;

namespace CreditStream.History.Writing;

/// <summary>The last record of one partition that the store includes.</summary>
/// <param name="Topic">The topic's name, with its prefix.</param>
/// <param name="Partition">The partition.</param>
/// <param name="Offset">The record's offset.</param>
/// <param name="TimestampMs">Its Kafka timestamp, which tells it from a record of a topic that was recreated.</param>
internal sealed record TopicOffset(string Topic, int Partition, long Offset, long TimestampMs)
{
    public static readonly Table<TopicOffset> Table = new(
        "topic_offsets",
        key: "topic, partition_number",
        new Columns<TopicOffset>()
            .Text("topic", offset => offset.Topic)
            .Whole("partition_number", offset => offset.Partition)
            .Whole("last_offset", offset => offset.Offset)
            .Whole("last_timestamp_ms", offset => offset.TimestampMs)
    );

    public static HashSet<TopicOffset> ReadAll(Session session) =>
        [.. session.Query($"SELECT {Table.ColumnList} FROM {Table.Name}", Read)];

    private static TopicOffset Read(SqlRow row) => new(row.Text(), (int)row.Whole(), row.Whole(), row.Whole());
}
