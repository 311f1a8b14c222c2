namespace CreditStream.Kafka;

/// <summary>The transport's log messages. A warning or an error gives the cause and what happens next.</summary>
/// <remarks>A method's name is its event's name in the log, and its number is unique in the whole product.</remarks>
internal static partial class KafkaLog
{
    [LoggerMessage(6, LogLevel.Warning, "Waiting for the broker: {Cause}. Retrying until it answers.")]
    public static partial void BrokerAway(this ILogger logger, string cause);

    [LoggerMessage(7, LogLevel.Information, "The broker answers again.")]
    public static partial void BrokerBack(this ILogger logger);

    [LoggerMessage(
        8,
        LogLevel.Error,
        "{Topic}[{Partition}] lost {Count} records to retention before they were read. "
            + "Going on from offset {Offset}; publish them again to recover their results."
    )]
    public static partial void OffsetsLost(this ILogger logger, string topic, int partition, long count, long offset);

    [LoggerMessage(
        9,
        LogLevel.Warning,
        "{Topic}[{Partition}] starts at offset {Offset}: earlier records had expired before any worker read them."
    )]
    public static partial void StartsLate(this ILogger logger, string topic, int partition, long offset);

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
        15,
        LogLevel.Warning,
        "{Topic}[{Partition}] deleted records before this reader got to them. Going on from the oldest that is left."
    )]
    public static partial void ReaderFellBehind(this ILogger logger, string topic, int partition);

    [LoggerMessage(
        20,
        LogLevel.Warning,
        "{Place} {Evidence}, so the topic was recreated. Reading it from its start, with the state kept. "
            + "Records that were unread in the earlier topic are gone."
    )]
    public static partial void TopicRecreated(this ILogger logger, string place, string evidence);

    [LoggerMessage(
        21,
        LogLevel.Warning,
        "{Topic} no longer lists {Count} bonds of partition {Partition}, such as {Examples}. "
            + "Their withdrawals were compacted away while no worker ran, and are applied now."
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
        "{Topic} has lost the terms of {Count} bonds of partition {Partition}, such as {Examples}. "
            + "They stay in use, but only the state has them. Publish their terms again, or withdraw them."
    )]
    public static partial void TermsMissing(
        this ILogger logger,
        string topic,
        int count,
        int partition,
        string examples
    );

    [LoggerMessage(
        26,
        LogLevel.Warning,
        "Transactions keep timing out, the last after {Seconds} s. Until it restarts this worker allows "
            + "{TimeoutSeconds} s, which is also how long its partitions would wait if it were killed."
    )]
    public static partial void TransactionTimeoutRaised(this ILogger logger, long seconds, long timeoutSeconds);
}
