namespace CreditStream.Kafka;

/// <summary>Every log message of the Kafka layer. A warning or error gives the cause and what happens next.</summary>
internal static partial class Log
{
    [LoggerMessage(
        1,
        LogLevel.Information,
        "Worker {InstanceId} is joining group {Group} at {Bootstrap}, which shares {Partitions} partitions."
    )]
    public static partial void Started(
        this ILogger logger,
        string instanceId,
        string group,
        string bootstrap,
        int partitions
    );

    [LoggerMessage(2, LogLevel.Information, "Was given partitions [{Partitions}].")]
    public static partial void Assigned(this ILogger logger, IReadOnlyList<int> partitions);

    [LoggerMessage(3, LogLevel.Information, "Handed over partitions [{Partitions}].")]
    public static partial void Revoked(this ILogger logger, IReadOnlyList<int> partitions);

    [LoggerMessage(
        4,
        LogLevel.Information,
        "Restored partition {Partition}: {Issuers} issuers from {Records} records in {Milliseconds} ms."
    )]
    public static partial void Restored(
        this ILogger logger,
        int partition,
        int issuers,
        long records,
        long milliseconds
    );

    [LoggerMessage(
        5,
        LogLevel.Warning,
        "Giving up the open transaction: {Cause}. Restoring the last committed state; its inputs will be processed again."
    )]
    public static partial void Aborted(this ILogger logger, string cause);

    [LoggerMessage(6, LogLevel.Warning, "Waiting for the broker: {Cause}. Retrying until it answers.")]
    public static partial void BrokerAway(this ILogger logger, string cause);

    [LoggerMessage(7, LogLevel.Information, "The broker answers again.")]
    public static partial void BrokerBack(this ILogger logger);

    [LoggerMessage(
        8,
        LogLevel.Error,
        "{Topic}[{Partition}] lost {Count} records to retention before they were read. Going on from offset {Offset}; publish them again to recover their results."
    )]
    public static partial void OffsetsLost(this ILogger logger, string topic, int partition, long count, long offset);

    [LoggerMessage(
        9,
        LogLevel.Warning,
        "{Topic}[{Partition}] starts at offset {Offset}: earlier records had expired before any worker read them."
    )]
    public static partial void StartsLate(this ILogger logger, string topic, int partition, long offset);

    [LoggerMessage(
        10,
        LogLevel.Warning,
        "Stopped without reaching the broker. The next worker will process the uncommitted inputs again."
    )]
    public static partial void StoppedUncommitted(this ILogger logger);

    [LoggerMessage(
        11,
        LogLevel.Warning,
        "The schema registry does not answer: {Cause}. Records that need it wait until it does."
    )]
    public static partial void RegistryDown(this ILogger logger, string cause);

    [LoggerMessage(12, LogLevel.Warning, "{Finding}")]
    public static partial void TopicSettingsDiffer(this ILogger logger, string finding);

    [LoggerMessage(13, LogLevel.Warning, "Kafka client: {Cause}")]
    public static partial void ClientError(this ILogger logger, string cause);

    [LoggerMessage(EventId = 14, Message = "librdkafka {Facility}: {Text}")]
    public static partial void ClientMessage(this ILogger logger, LogLevel level, string facility, string text);

    [LoggerMessage(
        16,
        LogLevel.Error,
        "The state of partition {Partition} has been deleted. Rebuilding it from the inputs that are left, whose results will be published again."
    )]
    public static partial void StateEmptied(this ILogger logger, int partition);

    [LoggerMessage(
        17,
        LogLevel.Warning,
        "The webhook did not take an alert: {Cause}. Trying again in {Milliseconds} ms."
    )]
    public static partial void WebhookFailed(this ILogger logger, string cause, int milliseconds);

    [LoggerMessage(
        18,
        LogLevel.Error,
        "The {Reader} skipped {TopicPartition} at offset {Offset}: {Cause}. It goes on with the next record, and has skipped {Count} in all."
    )]
    public static partial void RecordSkipped(
        this ILogger logger,
        string reader,
        TopicPartitionId topicPartition,
        long offset,
        string cause,
        long count
    );

    [LoggerMessage(
        19,
        LogLevel.Error,
        "The webhook keeps refusing alert {AlertId} with {Cause}. It is now in the rejected topic, and later alerts go on."
    )]
    public static partial void WebhookRefused(this ILogger logger, string alertId, string cause);

    [LoggerMessage(
        20,
        LogLevel.Warning,
        "{Place} {Evidence}, so the topic was recreated. Reading it from its start, with the state kept. Records that were unread in the earlier topic are gone."
    )]
    public static partial void TopicRecreated(this ILogger logger, string place, string evidence);

    [LoggerMessage(
        21,
        LogLevel.Warning,
        "{Topic} no longer lists {Count} bonds of partition {Partition}, such as {Examples}. Their withdrawals were compacted away while no worker ran, and are applied now."
    )]
    public static partial void WithdrawalsMissed(
        this ILogger logger,
        string topic,
        int count,
        int partition,
        string examples
    );

    [LoggerMessage(
        22,
        LogLevel.Warning,
        "{Topic} has lost the terms of {Count} bonds of partition {Partition}, such as {Examples}. They stay in use, but only the state has them. Publish their terms again, or withdraw them."
    )]
    public static partial void TermsMissing(
        this ILogger logger,
        string topic,
        int count,
        int partition,
        string examples
    );

    [LoggerMessage(
        23,
        LogLevel.Warning,
        "Partition {Partition} has been waiting {Seconds} s for {Cause}. It publishes nothing meanwhile, and loses nothing."
    )]
    public static partial void PartitionWaits(this ILogger logger, int partition, long seconds, string cause);

    [LoggerMessage(24, LogLevel.Information, "Partition {Partition} is no longer waiting.")]
    public static partial void PartitionWaitsNoLonger(this ILogger logger, int partition);

    [LoggerMessage(
        25,
        LogLevel.Warning,
        "The group has not admitted this worker in {Seconds} s. It keeps trying. If group.protocol is consumer, the brokers must be Kafka 4 or later; remove that setting for older ones."
    )]
    public static partial void NotAdmitted(this ILogger logger, long seconds);

    [LoggerMessage(
        26,
        LogLevel.Warning,
        "Transactions keep timing out, the last after {Seconds} s. Until it restarts this worker allows {TimeoutSeconds} s, which is also how long its partitions would wait if it were killed."
    )]
    public static partial void TransactionTimeoutRaised(this ILogger logger, long seconds, long timeoutSeconds);

    [LoggerMessage(30, LogLevel.Information, "This worker now publishes the second opinions.")]
    public static partial void GivingOpinions(this ILogger logger);

    [LoggerMessage(
        31,
        LogLevel.Warning,
        "The {Reader} stopped: {Cause} Starting it again in {Seconds} s; the main results are not affected."
    )]
    public static partial void ReaderFailed(this ILogger logger, string reader, string cause, int seconds);

    [LoggerMessage(
        15,
        LogLevel.Warning,
        "{Topic}[{Partition}] deleted records before this reader got to them. Going on from the oldest that is left."
    )]
    public static partial void ReaderFellBehind(this ILogger logger, string topic, int partition);
}
