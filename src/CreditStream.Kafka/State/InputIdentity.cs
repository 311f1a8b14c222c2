using System.IO.Hashing;

namespace CreditStream.Kafka;

/// <summary>What tells an input partition from another of the same name.</summary>
/// <param name="TopicId">Null when the broker gives none.</param>
/// <param name="LastRecord">The last record processed, which the same partition still has at the same offset.</param>
/// <param name="ReplacesEarlierTopic">Whether the state may hold bonds that this topic never had.</param>
internal sealed record InputIdentity(string? TopicId, RecordDigest? LastRecord, bool ReplacesEarlierTopic)
{
    public static readonly Layout Layout = Layout.Load("state/state-inputs");

    public static readonly InputIdentity Unknown = new(null, null, false);

    public static Row Fill(Row row, IEnumerable<KeyValuePair<TopicPartitionId, InputIdentity>> inputs) =>
        row.Start()
            .Put("inputs", inputs, (item, input) =>
                item.Put("topic", input.Key.Topic.Name)
                    .PutWhole("partition", input.Key.Partition)
                    .Put("topic_id", input.Value.TopicId)
                    .PutWhole("record_offset", input.Value.LastRecord?.Offset)
                    .PutWhole("record_digest", input.Value.LastRecord?.Hash ?? 0)
                    .Put("replaces_earlier_topic", input.Value.ReplacesEarlierTopic)
            );

    /// <summary>Topics that only a newer release knows are left out.</summary>
    public static Dictionary<TopicPartitionId, InputIdentity> Read(Row row)
    {
        Dictionary<TopicPartitionId, InputIdentity> inputs = [];
        foreach (var item in row.Items(Layout["inputs"]))
        {
            var name = item.Start().Text("topic");
            var partition = (int)item.Whole("partition");
            var topicId = item.TextOrNull("topic_id");
            var offset = item.WholeOrNull("record_offset");
            var hash = item.Whole("record_digest");
            RecordDigest? lastRecord = offset is null ? null : new RecordDigest(offset.Value, hash);
            var identity = new InputIdentity(topicId, lastRecord, item.Flag("replaces_earlier_topic"));
            if (Array.Find(Topic.Inputs, topic => topic.Name == name) is { } known)
            {
                inputs[new TopicPartitionId(known, partition)] = identity;
            }
        }

        return inputs;
    }
}

/// <summary>A record's offset, and a hash of its timestamp, key and value.</summary>
internal readonly record struct RecordDigest(long Offset, long Hash)
{
    public static RecordDigest Of(FetchedRecord record)
    {
        var keyHash = (long)XxHash3.HashToUInt64(record.Key, seed: record.TimestampMs);
        return new RecordDigest(record.Offset, (long)XxHash3.HashToUInt64(record.Value, seed: keyHash));
    }
}
