using CreditStream.Kafka.Topics;

namespace CreditStream.Application;

/// <summary>The service's log messages. A warning or an error gives the cause and what happens next.</summary>
/// <remarks>A method's name is its event's name in the log, and its number is unique in the whole product.</remarks>
internal static partial class ApplicationLog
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
        "Giving up the open transaction: {Cause}. "
            + "Restoring the last committed state; its inputs will be processed again."
    )]
    public static partial void Aborted(this ILogger logger, string cause);

    [LoggerMessage(
        10,
        LogLevel.Warning,
        "Stopped without reaching the broker. The next worker will process the uncommitted inputs again."
    )]
    public static partial void StoppedUncommitted(this ILogger logger);

    [LoggerMessage(
        16,
        LogLevel.Error,
        "The state of partition {Partition} has been deleted. "
            + "Rebuilding it from the inputs that are left, whose results will be published again."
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
        "The {Reader} skipped {TopicPartition} at offset {Offset}: {Cause}. "
            + "It goes on with the next record, and has skipped {Count} in all."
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
        "The webhook keeps refusing alert {AlertId} with {Cause}. "
            + "It is now in the rejected topic, and later alerts go on."
    )]
    public static partial void WebhookRefused(this ILogger logger, string alertId, string cause);

    [LoggerMessage(
        23,
        LogLevel.Warning,
        "Partition {Partition} has been waiting {Seconds} s for {Cause}. "
            + "It publishes nothing meanwhile, and loses nothing."
    )]
    public static partial void PartitionWaits(this ILogger logger, int partition, long seconds, string cause);

    [LoggerMessage(24, LogLevel.Information, "Partition {Partition} is no longer waiting.")]
    public static partial void PartitionWaitsNoLonger(this ILogger logger, int partition);

    [LoggerMessage(
        25,
        LogLevel.Warning,
        "The group has not admitted this worker in {Seconds} s. It keeps trying. "
            + "If group.protocol is consumer, the brokers must be Kafka 4 or later; remove that setting for older ones."
    )]
    public static partial void NotAdmitted(this ILogger logger, long seconds);

    [LoggerMessage(
        26,
        LogLevel.Warning,
        "These topics do not exist: {Topics}. The worker runs without hazard curves and bond basis. "
            + "Run 'creditstream topics create' and restart it, or set basis.enabled=false."
    )]
    public static partial void RunningWithoutBasis(this ILogger logger, string topics);

    [LoggerMessage(30, LogLevel.Information, "This worker now publishes the second opinions.")]
    public static partial void GivingOpinions(this ILogger logger);

    [LoggerMessage(
        31,
        LogLevel.Warning,
        "The {Reader} stopped: {Cause} Starting it again in {Seconds} s; the main results are not affected."
    )]
    public static partial void ReaderFailed(this ILogger logger, string reader, string cause, int seconds);

    [LoggerMessage(
        32,
        LogLevel.Warning,
        "Partition {Partition} of {Topic} is not the one that the history store has read. Reading it from its start."
    )]
    public static partial void HistoryTopicRecreated(this ILogger logger, string topic, int partition);

    [LoggerMessage(
        33,
        LogLevel.Warning,
        "The history store has partition {Partition} of {Topic} up to offset {Stored}, and the broker now starts it at "
            + "{Oldest}. Any results in between are missing; 'creditstream replay --history' can fill them in."
    )]
    public static partial void HistoryMayHaveGap(
        this ILogger logger,
        string topic,
        int partition,
        long stored,
        long oldest
    );

    [LoggerMessage(100, LogLevel.Information, "Serving HTTP at {Url}.")]
    public static partial void Listening(this ILogger logger, string url);

    [LoggerMessage(101, LogLevel.Information, "Stopped after {Events} events, of which {Rejected} were rejected.")]
    public static partial void Stopped(this ILogger logger, long events, long rejected);
}
