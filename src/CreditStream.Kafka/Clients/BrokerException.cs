using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>What a worker must do after a failed call.</summary>
internal enum RecoveryAction
{
    /// <summary>Make the same call again.</summary>
    Retry,

    /// <summary>Abort the transaction, and restore from the last committed state.</summary>
    Abort,

    /// <summary>Replace the producer, and restore.</summary>
    Replace,

    /// <summary>As <see cref="Replace"/>, but another instance may be using the same id.</summary>
    Fenced,
}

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
