using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>A producer refuses records while its queue is full, which means that the broker is the slower.</summary>
internal static class ProducerQueue
{
    public static RetryPolicy WaitForRoom { get; } = new(Backoff.Constant(TimeSpan.FromMilliseconds(10)), IsFull);

    public static bool IsFull(Exception failure) => failure is KafkaException { Error.Code: ErrorCode.Local_QueueFull };
}
