using Confluent.Kafka;

namespace CreditStream.Kafka.Clients;

/// <summary>A call to the broker failed in a way that can be recovered from.</summary>
internal sealed class BrokerException(RecoveryAction recovery, string message, Exception? inner = null)
    : Exception(message, inner)
{
    public RecoveryAction Recovery { get; } = recovery;

    public static bool IsRetriable(Exception failure) => failure is BrokerException { Recovery: RecoveryAction.Retry };

    /// <summary>Whether a failure comes from Kafka or the way it is set up, so that its message says enough.</summary>
    public static bool IsOperational(Exception failure) =>
        failure is BrokerException or RefusalException or KafkaException;
}
