using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>Asks brokers for the first and next offset of a partition, counting the records of open transactions.</summary>
/// <remarks>
/// It uses a consumer. The admin client's ListOffsets and DeleteRecords look leaders up on the caller's thread while
/// librdkafka's main thread does the same, and crash the process now and then when no metadata is cached.
/// </remarks>
internal sealed class Watermarks(Connection connection) : IDisposable
{
    private const int MinConsumerLifeMs = 1000;

    private IConsumer<byte[]?, byte[]?> _consumer = connection.UncommittedReader();
    private long _createdAt = Environment.TickCount64;

    public (long Start, long End) Query(TopicPartitionId topicPartition)
    {
        try
        {
            // Nothing is assigned. Polling passes on the client's logs and errors, which would otherwise pile up.
            _consumer.Consume(0);
            var partition = new TopicPartition(connection.NameOf(topicPartition.Topic), topicPartition.Partition);
            var offsets = _consumer.QueryWatermarkOffsets(partition, Connection.CallTimeout);

            // A leader that does not know an offset gives a negative one, which must not pass for an empty partition.
            return offsets.Low >= 0 && offsets.High >= 0
                ? (offsets.Low, offsets.High)
                : throw new KafkaException(ErrorCode.LeaderNotAvailable);
        }
        catch (KafkaException e) when (ClientErrors.IsDenial(e.Error))
        {
            throw ClientErrors.Refusal(e.Error);
        }
        catch (KafkaException e)
        {
            ForgetLeaders();
            throw new BrokerException(
                RecoveryAction.Retry,
                $"the offsets of {topicPartition} are not available: {e.Error.Reason}",
                e
            );
        }
    }

    public void Dispose() => _consumer.Dispose();

    /// <summary>A consumer that reads nothing would keep asking a former leader for a quarter of an hour.</summary>
    private void ForgetLeaders()
    {
        if (Environment.TickCount64 - _createdAt >= MinConsumerLifeMs)
        {
            _ = Task.Run(_consumer.Dispose);
            _consumer = connection.UncommittedReader();
            _createdAt = Environment.TickCount64;
        }
    }
}
