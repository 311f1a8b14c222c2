using System.Text;
using CreditStream.Formats.Encodings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.State;

/// <summary>Closes a batch of a partition's state records, and says which inputs they reflect.</summary>
/// <param name="PartitionCount">How many partitions the issuers were spread over.</param>
/// <param name="RecordCount">How many live records the state has, by which a restore knows that it has all.</param>
/// <param name="StreamTime">The engine's event time.</param>
/// <param name="Offsets">The next offset to process in each input.</param>
internal sealed record Checkpoint(
    int PartitionCount,
    int RecordCount,
    DateTime StreamTime,
    IReadOnlyDictionary<TopicPartitionId, long> Offsets
)
{
    /// <summary>
    /// Rises only for a change that an older release could misread. A new field or kind of record is no such change.
    /// </summary>
    public const int FormatVersion = 1;

    /// <summary>Frozen for good, since it is what tells a reader whether it can read the rest.</summary>
    public static readonly Layout Layout = Layout.Load("state/state-checkpoint");

    /// <summary>Null for a record of the state topic that is not a checkpoint.</summary>
    public static int? PartitionCountIn(byte[]? key, byte[]? value)
    {
        var isCheckpoint = key is not null && Encoding.UTF8.GetString(key) == StateKeys.Checkpoint;
        return isCheckpoint ? Decode(value).PartitionCount : null;
    }

    /// <exception cref="RefusalException">The checkpoint is damaged, or its state is in a newer format.</exception>
    public static Checkpoint Decode(byte[]? value)
    {
        var row = new Row(Layout);
        if (!TryDecodeInto(row, value))
        {
            throw new RefusalException(
                $"The state topic holds a checkpoint that this release cannot read. {StateRestore.HowToRebuild}"
            );
        }

        row.Start();
        RequireKnownVersion(row.Whole("format_version"));
        var partitionCount = (int)row.Whole("partition_count");
        var recordCount = (int)row.Whole("record_count");
        var streamTime = row.TimeOrUnset("stream_time");
        var offsets = ReadOffsets(row.List("offsets"));
        return new Checkpoint(partitionCount, recordCount, streamTime, offsets);
    }

    public Row Fill(Row row)
    {
        row.Start();
        row.PutWhole("format_version", FormatVersion);
        row.PutWhole("partition_count", PartitionCount);
        row.PutWhole("record_count", RecordCount);
        row.PutUnlessUnset("stream_time", StreamTime);
        row.Put("offsets", Offsets, FillOffset);
        return row;
    }

    private static bool TryDecodeInto(Row row, byte[]? value)
    {
        if (Framing.FingerprintOf(value) != Layout.Fingerprint)
        {
            return false;
        }

        using var reader = new AvroRowReader();
        var problem = reader.Decode(value.AsSpan(Framing.SingleObjectLength), Layout.Schema, row);
        return problem is null;
    }

    private static void RequireKnownVersion(long version)
    {
        if (version > FormatVersion)
        {
            throw new RefusalException(
                $"The state has format version {version}, and this release reads up to {FormatVersion}. "
                    + "Upgrade this worker."
            );
        }
    }

    /// <summary>Topics that only a newer release knows are left out.</summary>
    private static Dictionary<TopicPartitionId, long> ReadOffsets(ReadOnlySpan<Row> items)
    {
        Dictionary<TopicPartitionId, long> offsets = [];
        foreach (var item in items)
        {
            var topicName = item.Text("topic");
            var partition = (int)item.Whole("partition");
            var next = item.Whole("next");
            if (Topic.FindInput(topicName) is { } topic)
            {
                offsets.Add(new TopicPartitionId(topic, partition), next);
            }
        }

        return offsets;
    }

    private static void FillOffset(Row row, KeyValuePair<TopicPartitionId, long> offset)
    {
        var (topicPartition, next) = offset;
        row.Put("topic", topicPartition.Topic.Name);
        row.PutWhole("partition", topicPartition.Partition);
        row.PutWhole("next", next);
    }
}
