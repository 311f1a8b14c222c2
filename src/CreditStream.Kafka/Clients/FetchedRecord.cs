using System.Runtime.CompilerServices;

namespace CreditStream.Kafka;

internal enum FetchKind
{
    Record,

    /// <summary>No committed record is left below the offset.</summary>
    CaughtUp,

    /// <summary>The offset asked for is not in the partition.</summary>
    OutOfRange,
}

/// <summary>A record read from a partition, or a notice about it.</summary>
internal sealed class FetchedRecord(FetchKind kind, TopicPartitionId topicPartition, long offset)
{
    public FetchKind Kind { get; } = kind;

    public TopicPartitionId TopicPartition { get; } = topicPartition;

    public long Offset { get; } = offset;

    /// <summary>Where reading goes on from. A notice takes up no offset.</summary>
    public long NextOffset => Kind == FetchKind.Record ? Offset + 1 : Offset;

    public byte[]? Key { get; init; }

    public byte[]? Value { get; init; }

    /// <summary>Kafka's own timestamp, in milliseconds since 1970.</summary>
    public long TimestampMs { get; init; }

    public bool IsForwarded { get; init; }

    /// <summary>Which of the worker's rounds of fetching brought it.</summary>
    public long Round { get; set; }

    /// <summary>For a record that every partition applies, so that it is decoded once.</summary>
    public StrongBox<Input>? Decoded { get; set; }

    public int Size => (Key?.Length ?? 0) + (Value?.Length ?? 0);
}
