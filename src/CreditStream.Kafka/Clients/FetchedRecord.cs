using System.Runtime.CompilerServices;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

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

    /// <summary>Whether a worker sent it here from the partition that it first arrived in.</summary>
    public bool IsForwarded { get; init; }

    /// <summary>Which of the worker's rounds of fetching brought it.</summary>
    public long Round { get; set; }

    /// <summary>For a record that every partition applies, so that it is decoded once.</summary>
    public StrongBox<Input>? Decoded { get; set; }

    /// <summary>The bytes of the key and the value.</summary>
    public int Size => (Key?.Length ?? 0) + (Value?.Length ?? 0);
}
