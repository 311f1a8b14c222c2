using CreditStream.Formats.Rows;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.State;

/// <summary>What tells an input partition from another of the same name.</summary>
/// <param name="TopicId">Null when the broker gives none.</param>
/// <param name="LastRecord">The last record processed, which the same partition still has at the same offset.</param>
/// <param name="ReplacesEarlierTopic">Whether the state may hold bonds that this topic never had.</param>
internal sealed record InputIdentity(string? TopicId, RecordDigest? LastRecord, bool ReplacesEarlierTopic)
{
    public static readonly Layout Layout = Layout.Load("state/state-inputs");

    public static readonly InputIdentity Unknown = new(TopicId: null, LastRecord: null, ReplacesEarlierTopic: false);

    public static Row Fill(Row row, IEnumerable<KeyValuePair<TopicPartitionId, InputIdentity>> inputs)
    {
        row.Start();
        row.Put("inputs", inputs, FillInput);
        return row;
    }

    /// <summary>Topics that only a newer release knows are left out.</summary>
    public static Dictionary<TopicPartitionId, InputIdentity> Read(Row row)
    {
        Dictionary<TopicPartitionId, InputIdentity> inputs = [];
        foreach (var item in row.Start().List("inputs"))
        {
            var topicName = item.Text("topic");
            var partition = (int)item.Whole("partition");
            var identity = ReadIdentity(item);
            if (Topic.FindInput(topicName) is { } topic)
            {
                inputs[new TopicPartitionId(topic, partition)] = identity;
            }
        }

        return inputs;
    }

    private static void FillInput(Row row, KeyValuePair<TopicPartitionId, InputIdentity> input)
    {
        var (topicPartition, identity) = input;
        row.Put("topic", topicPartition.Topic.Name);
        row.PutWhole("partition", topicPartition.Partition);
        row.Put("topic_id", identity.TopicId);
        row.PutWhole("record_offset", identity.LastRecord?.Offset);
        row.PutWhole("record_digest", identity.LastRecord?.Hash ?? 0);
        row.Put("replaces_earlier_topic", identity.ReplacesEarlierTopic);
    }

    private static InputIdentity ReadIdentity(Row row)
    {
        var topicId = row.TextOrNull("topic_id");
        var offset = row.WholeOrNull("record_offset");
        var hash = row.Whole("record_digest");
        var replacesEarlierTopic = row.Flag("replaces_earlier_topic");

        RecordDigest? lastRecord = offset is null ? null : new RecordDigest(offset.Value, hash);
        return new InputIdentity(topicId, lastRecord, replacesEarlierTopic);
    }
}
