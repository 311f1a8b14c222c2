using Confluent.Kafka;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>Reads the committed records of all of a worker's partitions, so one fetch sees all their ends.</summary>
/// <remarks>
/// A short fetch wait keeps a busy worker quick, and makes an idle one ask each broker a hundred times a second.
/// A consumer's wait cannot be changed, so there are two consumers, and the partitions move between them.
/// </remarks>
internal sealed class PartitionReader : IDisposable
{
    /// <summary>After this long with no record, the worker counts as idle.</summary>
    private const int IdleAfterMs = 1000;

    private readonly Connection _connection;
    private readonly Dictionary<string, Topic> _topicOfName;
    private readonly IConsumer<byte[]?, byte[]?> _busyConsumer;
    private readonly IConsumer<byte[]?, byte[]?> _idleConsumer;

    /// <summary>The next offset to deliver, for each partition that is being read.</summary>
    private readonly Dictionary<TopicPartitionId, long> _positions = [];

    /// <summary>Whichever of the two has the partitions now.</summary>
    private IConsumer<byte[]?, byte[]?> _consumer;

    /// <summary>Set by each record in place of the time, which spares a tick a look at the clock.</summary>
    private bool _wasActive = true;
    private long _lastActiveAt;

    public PartitionReader(Connection connection)
    {
        _connection = connection;
        _topicOfName = Topic.All.ToDictionary(connection.NameOf);
        _busyConsumer = connection.Reader(FetchWait.Short);
        _idleConsumer = connection.Reader(FetchWait.Idle);
        _consumer = _busyConsumer;

        var anyPartition = connection.AddressOf(new TopicPartitionId(Topic.State, 0));
        Connection.WarmUp(_busyConsumer, anyPartition);
        Connection.WarmUp(_idleConsumer, anyPartition);
    }

    public void Start(TopicPartitionId topicPartition, long offset)
    {
        _positions[topicPartition] = offset;
        _wasActive = true;
        _consumer.IncrementalAssign([PositionIn(topicPartition, offset)]);
    }

    public void Stop(TopicPartitionId topicPartition)
    {
        _positions.Remove(topicPartition);
        _consumer.IncrementalUnassign([_connection.AddressOf(topicPartition)]);
    }

    public long KnownEnd(TopicPartitionId topicPartition) =>
        _consumer.GetWatermarkOffsets(_connection.AddressOf(topicPartition)).High;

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
            var failed = e.ConsumerRecord;
            return new FetchedRecord(FetchKind.OutOfRange, IdOf(failed.Topic, failed.Partition), failed.Offset);
        }
        catch (ConsumeException e)
        {
            ClientErrors.Report(e, _connection.Logger);
            return null;
        }
    }

    public void Dispose()
    {
        _busyConsumer.Dispose();
        _idleConsumer.Dispose();
    }

    private static bool IsOutOfRange(ConsumeException failure)
    {
        var isAboutOffset = failure.Error.Code is ErrorCode.Local_AutoOffsetReset or ErrorCode.OffsetOutOfRange;
        return isAboutOffset && failure.ConsumerRecord.Topic is not null;
    }

    private static bool IsForwarded(Message<byte[]?, byte[]?> message) =>
        message.Headers is { Count: > 0 } headers
        && headers.TryGetLastBytes(TransactionalProducer.ForwardedHeader, out _);

    private FetchedRecord Deliver(ConsumeResult<byte[]?, byte[]?> result)
    {
        var topicPartition = IdOf(result.Topic, result.Partition);
        var offset = result.Offset.Value;
        if (result.IsPartitionEOF)
        {
            _positions[topicPartition] = offset;
            return new FetchedRecord(FetchKind.CaughtUp, topicPartition, offset);
        }

        _positions[topicPartition] = offset + 1;
        _wasActive = true;
        var message = result.Message;
        return new FetchedRecord(FetchKind.Record, topicPartition, offset)
        {
            Key = message.Key,
            Value = message.Value,
            TimestampMs = message.Timestamp.UnixTimestampMs,
            IsForwarded = IsForwarded(message),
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

        var isBusy = now - _lastActiveAt < IdleAfterMs;
        var chosen = isBusy ? _busyConsumer : _idleConsumer;
        if (chosen != _consumer && _positions.Count > 0)
        {
            _consumer.IncrementalUnassign(_positions.Keys.Select(_connection.AddressOf));
            chosen.IncrementalAssign(_positions.Select(position => PositionIn(position.Key, position.Value)));
        }

        _consumer = chosen;
    }

    private TopicPartitionId IdOf(string topicName, int partition) => new(_topicOfName[topicName], partition);

    private TopicPartitionOffset PositionIn(TopicPartitionId topicPartition, long offset) =>
        new(_connection.AddressOf(topicPartition), offset);
}
