using Confluent.Kafka;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>Asks brokers for a partition's first and next offset, counting the records of open transactions.</summary>
/// <remarks>
/// It uses a consumer. The admin client's ListOffsets and DeleteRecords look leaders up on the caller's thread while
/// librdkafka's main thread does the same, and crash the process now and then when no metadata is cached.
/// </remarks>
internal sealed class Watermarks(Connection connection) : IDisposable
{
    /// <summary>Failures that come at once must not each cost a new consumer.</summary>
    private const int MinConsumerLifeMs = 1000;

    private IConsumer<byte[]?, byte[]?> _consumer = connection.UncommittedReader();
    private long _createdAt = Environment.TickCount64;

    public (long Start, long End) Query(TopicPartitionId topicPartition)
    {
        try
        {
            return AskLeader(topicPartition);
        }
        catch (KafkaException e) when (ClientErrors.IsDenial(e.Error))
        {
            throw ClientErrors.Refusal(e.Error);
        }
        catch (KafkaException e)
        {
            ForgetLeaders();
            var message = $"the offsets of {topicPartition} are not available: {e.Error.Reason}";
            throw new BrokerException(RecoveryAction.Retry, message, e);
        }
    }

    public void Dispose() => _consumer.Dispose();

    private (long Start, long End) AskLeader(TopicPartitionId topicPartition)
    {
        // Nothing is assigned. Polling passes on the client's log messages and errors, which would otherwise pile up.
        _consumer.Consume(millisecondsTimeout: 0);
        var offsets = _consumer.QueryWatermarkOffsets(connection.AddressOf(topicPartition), Connection.CallTimeout);
        var start = offsets.Low.Value;
        var end = offsets.High.Value;

        // A leader that does not know an offset gives a negative one, which must not pass for an empty partition.
        if (start < 0 || end < 0)
        {
            throw new KafkaException(ErrorCode.LeaderNotAvailable);
        }

        return (start, end);
    }

    /// <summary>
    /// Replaces the consumer. One that reads nothing would ask a former leader for a quarter of an hour.
    /// </summary>
    private void ForgetLeaders()
    {
        if (Environment.TickCount64 - _createdAt < MinConsumerLifeMs)
        {
            return;
        }

        _ = Task.Run(_consumer.Dispose);
        _consumer = connection.UncommittedReader();
        _createdAt = Environment.TickCount64;
    }
}
