using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.State;

/// <summary>Finds how many partitions the state was written for, before a worker has been given any.</summary>
/// <remarks>
/// A worker that is given only newly added partitions would never meet a checkpoint, so each looks at partition 0's.
/// </remarks>
internal static class StoredPartitionCount
{
    /// <summary>Every commit ends with a checkpoint, so one is close to the end.</summary>
    private const int TailLength = 100;

    /// <returns>Null when no checkpoint is found.</returns>
    public static int? Find(Connection connection, CancellationToken cancellation)
    {
        using var consumer = connection.UncommittedReader();
        var address = connection.AddressOf(new TopicPartitionId(Topic.State, 0));
        var range = consumer.QueryWatermarkOffsets(address, Connection.SingleAttemptTimeout);
        var start = range.Low.Value;
        var end = range.High.Value;
        consumer.Assign(new TopicPartitionOffset(address, Math.Max(start, end - TailLength)));
        if (end <= start)
        {
            return null;
        }

        while (ReadBefore(end, consumer) is { } message)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Checkpoint.PartitionCountIn(message.Key, message.Value) is { } count)
            {
                return count;
            }
        }

        return null;
    }

    /// <returns>The next record, or null at the end or when none comes.</returns>
    private static Message<byte[]?, byte[]?>? ReadBefore(long end, IConsumer<byte[]?, byte[]?> consumer)
    {
        var result = consumer.Consume(Connection.SingleAttemptTimeout);
        if (result is null || result.IsPartitionEOF || result.Offset.Value >= end)
        {
            return null;
        }

        return result.Message;
    }
}
