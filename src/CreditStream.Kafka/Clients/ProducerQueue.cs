using Confluent.Kafka;
using CreditStream.Kafka.Retries;

namespace CreditStream.Kafka.Clients;

/// <summary>Waits on a producer's queue of the records that the broker has yet to acknowledge.</summary>
internal static class ProducerQueue
{
    /// <summary>A longer flush would notice that it is done only every 10 ms.</summary>
    private static readonly TimeSpan FlushWait = TimeSpan.FromMilliseconds(1);

    private static readonly TimeSpan PauseWhileFull = TimeSpan.FromMilliseconds(10);

    public static RetryPolicy WaitForRoom { get; } = new(Backoff.Constant(PauseWhileFull), IsFull);

    /// <summary>
    /// A producer refuses records while its queue is full, which means that the broker is the slower.
    /// </summary>
    public static bool IsFull(Exception failure) => failure is KafkaException { Error.Code: ErrorCode.Local_QueueFull };

    /// <summary>Waits a moment for the queue to empty, and says whether it has.</summary>
    public static bool TryFlush(IProducer<byte[]?, byte[]?> producer)
    {
        var recordsLeft = producer.Flush(FlushWait);
        return recordsLeft <= 0;
    }
}
