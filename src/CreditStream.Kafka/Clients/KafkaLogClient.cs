using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace CreditStream.Kafka;

/// <summary>A worker's Confluent.Kafka clients.</summary>
/// <remarks>
/// The group member subscribes to <c>bond-quotes</c> alone and reads nothing: owning partition n of it means owning
/// partition n of everything. A second consumer does all the reading. That keeps the co-partitioned topics together
/// under any assignor and either group protocol, and lets one fetch see the ends of all inputs at once.
/// </remarks>
internal sealed class KafkaLogClient : ILogClient
{
    public const string ForwardedHeader = "creditstream-forwarded";

    private const int MaxCoordinatorSilenceMs = 8000;
    private const int SpareAfterMs = 10_000;

    private readonly Connection _connection;
    private readonly string _transactionalId;
    private readonly Dictionary<string, Topic> _topics;
    private readonly Dictionary<Shard, TopicPartition> _partitions = [];
    private readonly Message<byte[]?, byte[]?> _message = new();
    private readonly Headers _forwarded = [new Header(ForwardedHeader, [])];
    private readonly IAdminClient _admin;
    private readonly IConsumer<byte[]?, byte[]?> _reader;
    private readonly IConsumer<byte[]?, byte[]?> _member;
    private readonly RecordSender _sender;
    private IProducer<byte[]?, byte[]?> _producer;
    private IPartitionOwner? _owner;
    private Task _sendingOffsets = Task.CompletedTask;
    private long _presumeSpareAt = long.MaxValue;
    private bool _mustPause;
    private long? _failingSince;

    public KafkaLogClient(Connection connection, string instanceId)
    {
        (_connection, _transactionalId) = (connection, $"{connection.GroupId}.{instanceId}");
        _topics = Topic.All.ToDictionary(connection.NameOf);
        _admin = connection.Admin();
        _reader = connection.Reader();
        _producer = connection.Producer(_transactionalId);
        _member = connection.Member(builder => builder
            .SetPartitionsAssignedHandler((_, partitions) =>
            {
                (_mustPause, _presumeSpareAt) = (true, long.MaxValue);
                _owner?.Assigned([.. partitions.Select(p => p.Partition.Value)]);
                return partitions.Select(p => new TopicPartitionOffset(p, Offset.End));
            })
            .SetPartitionsRevokedHandler((_, partitions) => _owner?.Revoked([.. partitions.Select(p => p.Partition.Value)]))
            .SetPartitionsLostHandler((_, partitions) =>
            {
                AwaitAssignment();
                _owner?.Lost([.. partitions.Select(p => p.Partition.Value)]);
            }));
        _sender = new RecordSender(Produce, Connection.CallTimeout);
        AwaitAssignment();
        _member.Subscribe(connection.NameOf(Topic.BondQuotes));
        Connection.WarmUp(_reader, Partition(new Shard(Topic.State, 0)));
    }

    public long Disconnects => _connection.Disconnects;

    public void PollGroup(IPartitionOwner owner)
    {
        _owner = owner;
        try
        {
            _member.Consume(0);
        }
        catch (ConsumeException e)
        {
            Report(e);
        }
        finally
        {
            _owner = null;
        }

        // Under the consumer protocol a member that is given nothing is never told so.
        if (Environment.TickCount64 >= _presumeSpareAt)
        {
            _presumeSpareAt = long.MaxValue;
            owner.Assigned([]);
        }

        if (_mustPause)
        {
            _member.Pause(_member.Assignment);
            _mustPause = false;
        }
    }

    public void StartReading(Shard shard, long offset) => _reader.IncrementalAssign([new TopicPartitionOffset(Partition(shard), offset)]);

    public void StopReading(Shard shard) => _reader.IncrementalUnassign([Partition(shard)]);

    public LogRecord? Read(TimeSpan wait)
    {
        try
        {
            return _reader.Consume(wait) is not { } result ? null
                : result.IsPartitionEOF ? new LogRecord(FetchKind.CaughtUp, ShardOf(result), result.Offset)
                : new LogRecord(FetchKind.Record, ShardOf(result), result.Offset)
                {
                    Key = result.Message.Key,
                    Value = result.Message.Value,
                    TimestampMs = result.Message.Timestamp.UnixTimestampMs,
                    IsForwarded = result.Message.Headers is { Count: > 0 } headers && headers.TryGetLastBytes(ForwardedHeader, out _),
                };
        }
        catch (ConsumeException e) when (e.Error.Code is ErrorCode.Local_AutoOffsetReset or ErrorCode.OffsetOutOfRange && e.ConsumerRecord.Topic is not null)
        {
            return new LogRecord(FetchKind.OutOfRange, ShardOf(e.ConsumerRecord), e.ConsumerRecord.Offset);
        }
        catch (ConsumeException e)
        {
            Report(e);
            return null;
        }
    }

    public long KnownEnd(Shard shard) => _reader.GetWatermarkOffsets(Partition(shard)).High;

    public (long Start, long End) QueryOffsets(Shard shard)
    {
        Task<ListOffsetsResult> Ask(OffsetSpec spec) => _admin.ListOffsetsAsync(
            [new TopicPartitionOffsetSpec { TopicPartition = Partition(shard), OffsetSpec = spec }],
            new ListOffsetsOptions { IsolationLevel = IsolationLevel.ReadUncommitted, RequestTimeout = Connection.CallTimeout });

        try
        {
            var answers = Task.WhenAll(Ask(OffsetSpec.Earliest()), Ask(OffsetSpec.Latest())).GetAwaiter().GetResult();
            var (start, end) = (answers[0].ResultInfos[0].TopicPartitionOffsetError.Offset.Value, answers[1].ResultInfos[0].TopicPartitionOffsetError.Offset.Value);

            // When the leader does not answer, librdkafka reports success with a negative offset. That must not pass for an empty partition.
            return start >= 0 && end >= 0 ? (start, end) : throw new KafkaException(ErrorCode.Local_TimedOut);
        }
        catch (KafkaException e)
        {
            RefreshLeaders();
            var error = (e as ListOffsetsException)?.Result.ResultInfos.FirstOrDefault()?.TopicPartitionOffsetError.Error ?? e.Error;
            throw IsDenial(error) ? Refuse(error) : new LogException(Recovery.Retry, $"the offsets of {shard} are not available: {error.Reason}", e);
        }
    }

    public void InitTransactions() => Call(() => _producer.InitTransactions(Connection.CallTimeout));

    public void Begin() => Call(_producer.BeginTransaction);

    public void Send(Shard shard, byte[]? key, byte[]? value, bool forwarded = false)
    {
        try
        {
            if (!_sender.TrySend(new RecordSender.Outgoing(Partition(shard), key, value, forwarded)))
            {
                throw Congested();
            }
        }
        catch (KafkaException e)
        {
            throw ExplainLostRecord(e);
        }
    }

    public void Flush()
    {
        Drain();

        // A longer call would notice that it is done only every 10 ms.
        for (var deadline = Environment.TickCount64 + (long)Connection.CallTimeout.TotalMilliseconds; _producer.Flush(TimeSpan.FromMilliseconds(1)) > 0;)
        {
            if (Environment.TickCount64 > deadline)
            {
                throw Congested();
            }
        }
    }

    /// <summary>librdkafka does not always return from this call, so it is made on a thread that can be left behind.</summary>
    public void SendOffsets(IEnumerable<(Shard Shard, long Next)> offsets) => Call(() =>
    {
        var (producer, membership) = (_producer, _member.ConsumerGroupMetadata);
        var list = offsets.Select(offset => new TopicPartitionOffset(Partition(offset.Shard), offset.Next)).ToList();
        _sendingOffsets = Task.Run(() => producer.SendOffsetsToTransaction(list, membership, Connection.CallTimeout));
        if (Task.WaitAny([_sendingOffsets], MaxCoordinatorSilenceMs) < 0)
        {
            throw new LogException(Recovery.Replace, "the group coordinator does not take the offsets");
        }

        _sendingOffsets.GetAwaiter().GetResult();
    });

    public void Commit()
    {
        Drain();
        Call(() => _producer.CommitTransaction(Connection.CallTimeout));
    }

    public void Abort()
    {
        _sender.Discard();
        Call(() => _producer.AbortTransaction(Connection.CallTimeout));
    }

    public void ReplaceProducer()
    {
        _sender.Discard();
        _ = RetireProducer();
        (_producer, _failingSince, _sendingOffsets) = (_connection.Producer(_transactionalId), null, Task.CompletedTask);
    }

    public void Dispose()
    {
        _sender.Dispose();
        Task.WhenAll(_connection.LeaveAsync(_member), RetireProducer(), Task.Run(_reader.Dispose), Task.Run(_admin.Dispose)).Wait(Connection.LeaveTimeout);
    }

    private static LogException Congested() => new(Recovery.Retry, "the broker has not acknowledged the results");

    private static bool IsDenial(Error error) => error.Code is ErrorCode.TopicAuthorizationFailed or ErrorCode.GroupAuthorizationFailed
        or ErrorCode.TransactionalIdAuthorizationFailed or ErrorCode.ClusterAuthorizationFailed or ErrorCode.InvalidTransactionTimeout
        or ErrorCode.MsgSizeTooLarge or ErrorCode.UnsupportedVersion or ErrorCode.Local_UnsupportedFeature or ErrorCode.InconsistentGroupProtocol
        or ErrorCode.InvalidSessionTimeout;

    private static RefusalException Refuse(Error error) =>
        new($"Kafka refused the worker ({error.Code}): {error.Reason}. Check the broker's ACLs and limits and the kafka settings.");

    private static Exception Classify(KafkaException e) => IsDenial(e.Error) ? Refuse(e.Error) : new LogException(
        e switch
        {
            KafkaRetriableException => Recovery.Retry,
            { Error.Code: ErrorCode.Local_Fenced or ErrorCode.ProducerFenced or ErrorCode.InvalidProducerEpoch, Error.IsFatal: true } => Recovery.Fenced,
            { Error.IsFatal: true } => Recovery.Replace,
            _ => Recovery.Abort,
        },
        e.Error.Reason,
        e);

    /// <summary>On the sender's thread.</summary>
    private void Produce(RecordSender.Outgoing record)
    {
        (_message.Key, _message.Value, _message.Headers) = (record.Key, record.Value, record.IsForwarded ? _forwarded : null);
        _producer.Produce(record.Partition, _message);
    }

    private void Drain()
    {
        try
        {
            if (!_sender.TryDrain())
            {
                throw Congested();
            }
        }
        catch (KafkaException e)
        {
            throw ExplainLostRecord(e);
        }
    }

    private Exception ExplainLostRecord(KafkaException e)
    {
        // Once the transaction has failed, producing says only that. Any transactional call gives the cause, which may be a denial.
        if (e.Error.Code == ErrorCode.Local_State)
        {
            Begin();
        }

        return Classify(e);
    }

    private void AwaitAssignment() => _presumeSpareAt = _connection.UsesConsumerProtocol ? Environment.TickCount64 + SpareAfterMs : long.MaxValue;

    /// <summary>The admin client would otherwise keep asking a former leader, or with a former epoch, for a quarter of an hour.</summary>
    private void RefreshLeaders()
    {
        try
        {
            _admin.GetMetadata(Connection.CallTimeout);
        }
        catch (KafkaException)
        {
            // The caller is about to report the outage.
        }
    }

    /// <summary>A producer must outlive any call that is still inside it.</summary>
    private Task RetireProducer() => _sendingOffsets.ContinueWith((_, producer) => ((IDisposable)producer!).Dispose(), _producer, TaskScheduler.Default);

    private void Call(Action call)
    {
        var started = Environment.TickCount64;
        try
        {
            call();
            _failingSince = null;
        }
        catch (KafkaRetriableException e) when (Environment.TickCount64 - (_failingSince ??= started) > MaxCoordinatorSilenceMs)
        {
            // A new producer starts again from the bootstrap address, which finds a cluster that has moved.
            throw new LogException(Recovery.Replace, $"the transaction coordinator does not answer: {e.Error.Reason}", e);
        }
        catch (KafkaException e)
        {
            throw Classify(e);
        }
    }

    /// <summary>librdkafka recovers from most consumer errors by itself.</summary>
    private void Report(ConsumeException e)
    {
        if (e.Error.IsFatal || IsDenial(e.Error))
        {
            throw Refuse(e.Error);
        }

        _connection.Logger.ClientError(e.Error.Reason);
    }

    private Shard ShardOf<TBytes>(ConsumeResult<TBytes, TBytes> result) => new(_topics[result.Topic], result.Partition);

    private TopicPartition Partition(Shard shard) => _partitions.TryGetValue(shard, out var partition)
        ? partition
        : _partitions[shard] = new TopicPartition(_connection.NameOf(shard.Topic), shard.Partition);
}
