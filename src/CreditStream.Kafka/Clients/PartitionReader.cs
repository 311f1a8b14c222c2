using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>Reads the committed records of all of a worker's partitions, so that one fetch sees all their ends.</summary>
/// <remarks>
/// A short fetch wait keeps a busy worker quick, and makes an idle one ask each broker a hundred times a second.
/// A consumer's wait cannot be changed, so there are two consumers, and the partitions move between them.
/// </remarks>
internal sealed class PartitionReader : IDisposable
{
    /// <summary>After this long with no record, the worker counts as idle.</summary>
    private const int IdleAfterMs = 1000;

    private readonly Connection _connection;
    private readonly Dictionary<string, Topic> _topics;
    private readonly IConsumer<byte[]?, byte[]?> _whenBusy;
    private readonly IConsumer<byte[]?, byte[]?> _whenIdle;

    /// <summary>The next offset to deliver, for each partition that is being read.</summary>
    private readonly Dictionary<TopicPartitionId, long> _positions = [];
    private IConsumer<byte[]?, byte[]?> _consumer;
    private bool _wasActive;
    private long _lastActiveAt;

    public PartitionReader(Connection connection)
    {
        _connection = connection;
        _topics = Topic.All.ToDictionary(connection.NameOf);
        _whenBusy = connection.Reader(FetchWait.Short);
        _whenIdle = connection.Reader(FetchWait.Idle);
        _consumer = _whenBusy;
        _wasActive = true;
        Connection.WarmUp(_whenBusy, PartitionOf(new TopicPartitionId(Topic.State, 0)));
        Connection.WarmUp(_whenIdle, PartitionOf(new TopicPartitionId(Topic.State, 0)));
    }

    public void Start(TopicPartitionId topicPartition, long offset)
    {
        _positions[topicPartition] = offset;
        _wasActive = true;
        _consumer.IncrementalAssign([new TopicPartitionOffset(PartitionOf(topicPartition), offset)]);
    }

    public void Stop(TopicPartitionId topicPartition)
    {
        _positions.Remove(topicPartition);
        _consumer.IncrementalUnassign([PartitionOf(topicPartition)]);
    }

    public long KnownEnd(TopicPartitionId topicPartition) =>
        _consumer.GetWatermarkOffsets(PartitionOf(topicPartition)).High;

    public FetchedRecord? Read(TimeSpan wait)
    {
        try
        {
            if (_consumer.Consume(wait) is { } result)
            {
                return Deliver(result);
            }

            // Nothing that was fetched is left, so a move to the other consumer throws no work away.
            ChooseConsumer();
            return null;
        }
        catch (ConsumeException e) when (IsOutOfRange(e))
        {
            return new FetchedRecord(FetchKind.OutOfRange, ShardOf(e.ConsumerRecord), e.ConsumerRecord.Offset);
        }
        catch (ConsumeException e)
        {
            ClientErrors.Report(e, _connection.Logger);
            return null;
        }
    }

    public void Dispose()
    {
        _whenBusy.Dispose();
        _whenIdle.Dispose();
    }

    private static bool IsOutOfRange(ConsumeException failure) =>
        failure.Error.Code is ErrorCode.Local_AutoOffsetReset or ErrorCode.OffsetOutOfRange
        && failure.ConsumerRecord.Topic is not null;

    private FetchedRecord Deliver(ConsumeResult<byte[]?, byte[]?> result)
    {
        var topicPartition = ShardOf(result);
        if (result.IsPartitionEOF)
        {
            _positions[topicPartition] = result.Offset;
            return new FetchedRecord(FetchKind.CaughtUp, topicPartition, result.Offset);
        }

        _positions[topicPartition] = result.Offset + 1;
        _wasActive = true;
        return new FetchedRecord(FetchKind.Record, topicPartition, result.Offset)
        {
            Key = result.Message.Key,
            Value = result.Message.Value,
            TimestampMs = result.Message.Timestamp.UnixTimestampMs,
            IsForwarded =
                result.Message.Headers is { Count: > 0 } headers
                && headers.TryGetLastBytes(KafkaBrokerClient.ForwardedHeader, out _),
        };
    }

    private void ChooseConsumer()
    {
        var now = Environment.TickCount64;
        if (_wasActive)
        {
            _lastActiveAt = now;
            _wasActive = false;
        }

        var chosen = now - _lastActiveAt < IdleAfterMs ? _whenBusy : _whenIdle;
        if (chosen != _consumer && _positions.Count > 0)
        {
            _consumer.IncrementalUnassign(_positions.Keys.Select(PartitionOf));
            chosen.IncrementalAssign(_positions.Select(at => new TopicPartitionOffset(PartitionOf(at.Key), at.Value)));
        }

        _consumer = chosen;
    }

    private TopicPartitionId ShardOf<TBytes>(ConsumeResult<TBytes, TBytes> result) =>
        new(_topics[result.Topic], result.Partition);

    private TopicPartition PartitionOf(TopicPartitionId topicPartition) =>
        new(_connection.NameOf(topicPartition.Topic), topicPartition.Partition);
}
