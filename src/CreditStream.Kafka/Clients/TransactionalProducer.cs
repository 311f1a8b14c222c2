using Confluent.Kafka;
using CreditStream.Kafka.Groups;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>A worker's producer, and its successors under the same transactional id.</summary>
/// <remarks>Its calls do what those of <see cref="IBrokerClient"/> describe, and fail in the same way.</remarks>
internal sealed class TransactionalProducer : IAsyncDisposable
{
    /// <summary>Marks a quote that a worker has sent on to its issuer's partition.</summary>
    public const string ForwardedHeader = "creditstream-forwarded";

    /// <summary>A producer whose coordinator has not answered for this long is replaced.</summary>
    private const int MaxCoordinatorSilenceMs = 8000;

    private readonly Connection _connection;
    private readonly string _transactionalId;
    private readonly RecordSender _sender;

    // These are kept from record to record, so that sending one does not allocate them.
    private readonly Dictionary<TopicPartitionId, TopicPartition> _addresses = [];
    private readonly Message<byte[]?, byte[]?> _message = new();
    private readonly Headers _forwardedHeaders = [new Header(ForwardedHeader, [])];

    private IProducer<byte[]?, byte[]?> _producer;

    /// <summary>The latest call to send offsets, which may never return.</summary>
    private Task _sendingOffsets = Task.CompletedTask;

    /// <summary>When the first call to time out since the last success began, or null if none has.</summary>
    private long? _failingSince;

    public TransactionalProducer(Connection connection, string transactionalId, TimeSpan transactionTimeout)
    {
        _connection = connection;
        _transactionalId = transactionalId;
        _producer = connection.Producer(transactionalId, transactionTimeout);
        _sender = new RecordSender(Produce, Connection.CallTimeout);
    }

    public void InitTransactions() => Call(() => _producer.InitTransactions(Connection.CallTimeout));

    public void Begin() => Call(_producer.BeginTransaction);

    public void Send(TopicPartitionId destination, byte[]? key, byte[]? value, bool isForwarded)
    {
        var record = new OutgoingRecord(AddressOf(destination), key, value, isForwarded);
        try
        {
            if (!_sender.TrySend(record))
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
        DrainSender();
        var deadline = Environment.TickCount64 + (long)Connection.CallTimeout.TotalMilliseconds;
        while (!ProducerQueue.TryFlush(_producer))
        {
            if (Environment.TickCount64 > deadline)
            {
                throw Congested();
            }
        }
    }

    public void SendOffsets(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets, GroupMember member) =>
        Call(() => SendOffsetsOnAnotherThread(offsets, member.Metadata));

    public void Commit()
    {
        DrainSender();
        Call(() => _producer.CommitTransaction(Connection.CallTimeout));
    }

    public void Abort()
    {
        _sender.Discard();
        Call(() => _producer.AbortTransaction(Connection.CallTimeout));
    }

    public void Replace(TimeSpan transactionTimeout)
    {
        _sender.Discard();
        _ = RetireProducerAsync();
        _producer = _connection.Producer(_transactionalId, transactionTimeout);
        _failingSince = null;
        _sendingOffsets = Task.CompletedTask;
    }

    /// <summary>Drops the records that the producer does not have yet. This must come before disposal.</summary>
    public void StopSending() => _sender.Dispose();

    public ValueTask DisposeAsync() => new(RetireProducerAsync());

    private static BrokerException Congested() =>
        new(RecoveryAction.Retry, "the broker has not acknowledged the results");

    /// <summary>This runs on the sender's thread.</summary>
    private void Produce(OutgoingRecord record)
    {
        _message.Key = record.Key;
        _message.Value = record.Value;
        _message.Headers = record.IsForwarded ? _forwardedHeaders : null;
        _producer.Produce(record.Partition, _message);
    }

    private void DrainSender()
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

    private Exception ExplainLostRecord(KafkaException failure)
    {
        // Once the transaction has failed, producing says only that. Any transactional call throws the cause, which
        // may be a denial.
        if (failure.Error.Code == ErrorCode.Local_State)
        {
            Begin();
        }

        return ClientErrors.Classify(failure);
    }

    /// <summary>librdkafka does not always return from this call, so its thread may have to be left behind.</summary>
    private void SendOffsetsOnAnotherThread(
        IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets,
        IConsumerGroupMetadata membership
    )
    {
        var producer = _producer;
        var positions = offsets
            .Select(offset => new TopicPartitionOffset(AddressOf(offset.TopicPartition), offset.Next))
            .ToList();
        _sendingOffsets = Task.Run(() =>
            producer.SendOffsetsToTransaction(positions, membership, Connection.CallTimeout)
        );

        // Unlike Wait, WaitAny does not wrap the call's failure in another exception.
        var hasReturned = Task.WaitAny([_sendingOffsets], MaxCoordinatorSilenceMs) >= 0;
        if (!hasReturned)
        {
            throw new BrokerException(RecoveryAction.Replace, "the group coordinator does not take the offsets");
        }

        _sendingOffsets.GetAwaiter().GetResult();
    }

    /// <summary>Disposes of the present producer, which must outlive any call that is still inside it.</summary>
    private Task RetireProducerAsync()
    {
        var retired = _producer;
        return _sendingOffsets.ContinueWith(_ => retired.Dispose(), TaskScheduler.Default);
    }

    /// <summary>Makes a transactional call, and turns its failure into what the worker must do.</summary>
    private void Call(Action call)
    {
        var startedAt = Environment.TickCount64;
        try
        {
            call();
            _failingSince = null;
        }
        catch (KafkaRetriableException e)
        {
            _failingSince ??= startedAt;
            var silentForMs = Environment.TickCount64 - _failingSince.Value;
            if (silentForMs <= MaxCoordinatorSilenceMs)
            {
                throw ClientErrors.Classify(e);
            }

            // A new producer starts again from the bootstrap address, which finds a cluster that has moved.
            var message = $"the transaction coordinator does not answer: {e.Error.Reason}";
            throw new BrokerException(RecoveryAction.Replace, message, e);
        }
        catch (KafkaException e)
        {
            throw ClientErrors.Classify(e);
        }
    }

    private TopicPartition AddressOf(TopicPartitionId id)
    {
        if (!_addresses.TryGetValue(id, out var address))
        {
            address = _connection.AddressOf(id);
            _addresses[id] = address;
        }

        return address;
    }
}
