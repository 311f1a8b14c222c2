namespace CreditStream.Kafka.Clients;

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
