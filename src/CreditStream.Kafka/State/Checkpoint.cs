using System.Text;

namespace CreditStream.Kafka;

/// <summary>Closes a batch of a partition's state records, and says which inputs they reflect.</summary>
internal sealed record Checkpoint(
    int PartitionCount,
    int RecordCount,
    DateTime StreamTime,
    IReadOnlyDictionary<TopicPartitionId, long> Offsets
)
{
    /// <summary>Rises only for a change that an older release could misread. Added fields and kinds of record are not one.</summary>
    public const int FormatVersion = 1;

    /// <summary>Frozen for good, since it is what tells a reader whether it can read the rest.</summary>
    public static readonly Layout Layout = Layout.Load("state/state-checkpoint");

    public static int? PartitionCountIn(byte[]? key, byte[]? value) =>
        key is not null && Encoding.UTF8.GetString(key) == StateKeys.Checkpoint ? Decode(value).PartitionCount : null;

    public static Checkpoint Decode(byte[]? value)
    {
        using var avro = new AvroRowReader();
        var row = new Row(Layout);
        if (
            Framing.FingerprintOf(value) != Layout.Fingerprint
            || avro.Decode(value.AsSpan(Framing.SingleObjectLength), Layout.Schema, row) is not null
        )
        {
            throw new RefusalException(
                $"The state topic holds a checkpoint that this release cannot read. {StateRestore.HowToRebuild}"
            );
        }

        if (row.Start().Whole("format_version") is var version and > FormatVersion)
        {
            throw new RefusalException(
                $"The state has format version {version}, and this release reads up to {FormatVersion}. Upgrade this worker."
            );
        }

        return new Checkpoint(
            (int)row.Whole("partition_count"),
            (int)row.Whole("record_count"),
            row.TimeOrUnset("stream_time"),
            row.List("offsets", item =>
                    (Name: item.Text("topic"), Partition: (int)item.Whole("partition"), Next: item.Whole("next"))
                )
                .Join(
                    Topic.Inputs,
                    offset => offset.Name,
                    topic => topic.Name,
                    (offset, topic) => (new TopicPartitionId(topic, offset.Partition), offset.Next)
                )
                .ToDictionary()
        );
    }

    public Row Fill(Row row) =>
        row.Start()
            .PutWhole("format_version", FormatVersion)
            .PutWhole("partition_count", PartitionCount)
            .PutWhole("record_count", RecordCount)
            .PutUnlessUnset("stream_time", StreamTime)
            .Put("offsets", Offsets, (item, offset) =>
                item.Put("topic", offset.Key.Topic.Name)
                    .PutWhole("partition", offset.Key.Partition)
                    .PutWhole("next", offset.Value)
            );
}
