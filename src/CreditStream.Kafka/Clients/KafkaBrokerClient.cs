using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>A worker's Confluent.Kafka clients.</summary>
internal sealed class KafkaBrokerClient : IBrokerClient
{
    public const string ForwardedHeader = "creditstream-forwarded";

    private const int MaxCoordinatorSilenceMs = 8000;

    private readonly Connection _connection;
    private readonly string _transactionalId;
    private readonly Dictionary<TopicPartitionId, TopicPartition> _partitions = [];
    private readonly Message<byte[]?, byte[]?> _message = new();
    private readonly Headers _forwarded = [new Header(ForwardedHeader, [])];
    private readonly TopicIds _topicIds;
    private readonly Watermarks _watermarks;
    private readonly PartitionReader _reader;
    private readonly GroupMember _member;
    private readonly RecordSender _sender;
    private IProducer<byte[]?, byte[]?> _producer;
    private Task _sendingOffsets = Task.CompletedTask;
    private long? _failingSince;

    public KafkaBrokerClient(Connection connection, string instanceId, TimeSpan transactionTimeout)
    {
        _connection = connection;
        _transactionalId = $"{connection.GroupId}.{instanceId}";
        _producer = connection.Producer(_transactionalId, transactionTimeout);
        _member = new GroupMember(connection);
        _watermarks = new Watermarks(connection);
        _reader = new PartitionReader(connection);
        _topicIds = new TopicIds(connection);
        _sender = new RecordSender(Produce, Connection.CallTimeout);
    }

    public long Disconnects => _connection.Disconnects;

    public bool IsMember => _member.IsMember;

    public void PollGroup(IPartitionOwner owner) => _member.Poll(owner);

    public void StartReading(TopicPartitionId topicPartition, long offset) => _reader.Start(topicPartition, offset);

    public void StopReading(TopicPartitionId topicPartition) => _reader.Stop(topicPartition);

    public FetchedRecord? Read(TimeSpan wait) => _reader.Read(wait);

    public long KnownEnd(TopicPartitionId topicPartition) => _reader.KnownEnd(topicPartition);

    public string? KnownId(Topic topic) => _topicIds.Find(topic);

    public void RefreshIds() => _topicIds.Refresh();

    public (long Start, long End) QueryOffsets(TopicPartitionId topicPartition) => _watermarks.Query(topicPartition);

    public void InitTransactions() => Call(() => _producer.InitTransactions(Connection.CallTimeout));

    public void Begin() => Call(_producer.BeginTransaction);

    public void Send(TopicPartitionId topicPartition, byte[]? key, byte[]? value, bool forwarded = false)
    {
        try
        {
            if (!_sender.TrySend(new RecordSender.Outgoing(Partition(topicPartition), key, value, forwarded)))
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
        for (
            var deadline = Environment.TickCount64 + (long)Connection.CallTimeout.TotalMilliseconds;
            _producer.Flush(TimeSpan.FromMilliseconds(1)) > 0;

        )
        {
            if (Environment.TickCount64 > deadline)
            {
                throw Congested();
            }
        }
    }

    /// <summary>librdkafka does not always return from this call, so it is made on a thread that can be left behind.</summary>
    public void SendOffsets(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets) =>
        Call(() =>
        {
            var (producer, membership) = (_producer, _member.Metadata);
            var list = offsets
                .Select(offset => new TopicPartitionOffset(Partition(offset.TopicPartition), offset.Next))
                .ToList();
            _sendingOffsets = Task.Run(() =>
                producer.SendOffsetsToTransaction(list, membership, Connection.CallTimeout)
            );
            if (Task.WaitAny([_sendingOffsets], MaxCoordinatorSilenceMs) < 0)
            {
                throw new BrokerException(RecoveryAction.Replace, "the group coordinator does not take the offsets");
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

    public void ReplaceProducer(TimeSpan transactionTimeout)
    {
        _sender.Discard();
        _ = RetireProducer();
        (_producer, _failingSince, _sendingOffsets) = (
            _connection.Producer(_transactionalId, transactionTimeout),
            null,
            Task.CompletedTask
        );
    }

    public void Dispose()
    {
        _sender.Dispose();
        Task[] closing =
        [
            _member.LeaveAsync(),
            RetireProducer(),
            Task.Run(_reader.Dispose),
            Task.Run(_watermarks.Dispose),
            Task.Run(_topicIds.Dispose),
        ];
        Task.WaitAll(closing, Connection.LeaveTimeout);
    }

    private static BrokerException Congested() =>
        new(RecoveryAction.Retry, "the broker has not acknowledged the results");

    /// <summary>On the sender's thread.</summary>
    private void Produce(RecordSender.Outgoing record)
    {
        (_message.Key, _message.Value, _message.Headers) = (
            record.Key,
            record.Value,
            record.IsForwarded ? _forwarded : null
        );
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

        return ClientErrors.Classify(e);
    }

    /// <summary>A producer must outlive any call that is still inside it.</summary>
    private Task RetireProducer() =>
        _sendingOffsets.ContinueWith(
            (_, producer) => ((IDisposable)producer!).Dispose(),
            _producer,
            TaskScheduler.Default
        );

    private void Call(Action call)
    {
        var started = Environment.TickCount64;
        try
        {
            call();
            _failingSince = null;
        }
        catch (KafkaRetriableException e)
            when (Environment.TickCount64 - (_failingSince ??= started) > MaxCoordinatorSilenceMs)
        {
            // A new producer starts again from the bootstrap address, which finds a cluster that has moved.
            throw new BrokerException(
                RecoveryAction.Replace,
                $"the transaction coordinator does not answer: {e.Error.Reason}",
                e
            );
        }
        catch (KafkaException e)
        {
            throw ClientErrors.Classify(e);
        }
    }

    private TopicPartition Partition(TopicPartitionId topicPartition) =>
        _partitions.TryGetValue(topicPartition, out var partition)
            ? partition
            : _partitions[topicPartition] = new TopicPartition(
                _connection.NameOf(topicPartition.Topic),
                topicPartition.Partition
            );
}
