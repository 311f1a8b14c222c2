using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>The moments at which a fault can strike.</summary>
internal enum Moment
{
    Init,
    Begin,
    Send,
    Flush,
    SendOffsets,
    BeforeCommit,
    AfterCommit,
    Abort,
    Query,
}

/// <summary>
/// One worker's connection to a <see cref="FakeCluster"/>. Sent records wait in a buffer and reach their partitions
/// in a random order, and fetched ones arrive in a random interleaving, as they would over a network.
/// </summary>
internal sealed class FakeClient(FakeCluster cluster, string id, Random random) : IBrokerClient
{
    private readonly List<(TopicPartitionId TopicPartition, long Position, long ToldEnd)> _reading = [];
    private readonly List<(TopicPartitionId TopicPartition, byte[]? Key, byte[]? Value, bool Forwarded)> _buffer = [];
    private readonly Dictionary<Topic, string?> _ids = [];
    private FakeCluster.Transaction? _transaction;
    private bool _hasJoined;
    private bool _mustAnnounce;
    private int _epoch;

    public string Id { get; } = id;

    public TopicSet TopicSet => cluster.TopicSet;

    /// <summary>Null when records go straight into the buffer.</summary>
    public FakeSender? Sender { get; private set; }

    public SortedSet<int> Owned { get; } = [];

    public Action<FakeClient, Moment>? At { get; set; }

    /// <summary>Told the destination and the key of each record that is sent.</summary>
    public Action<TopicPartitionId, byte[]?>? Sending { get; set; }

    public long Disconnects { get; set; }

    /// <summary>A partition that delivers nothing for now.</summary>
    public Func<TopicPartitionId, bool> IsSlow { get; set; } = _ => false;

    public Dictionary<Topic, long> RecordsRead { get; } = [];

    public TimeSpan TransactionTimeout { get; set; }

    public bool IsMember { get; private set; }

    public void UseSenderThread() =>
        Sender = new FakeSender(
            (destination, key, value, forwarded) => _buffer.Add((destination, key, value, forwarded))
        );

    public void PollGroup(IPartitionOwner owner)
    {
        if (!cluster.AdmitsMembers)
        {
            return;
        }

        if (!cluster.Members.Contains(this))
        {
            int[] lost = [.. Owned];
            Owned.Clear();
            IsMember = false;
            if (_hasJoined)
            {
                owner.Lost(lost);
            }

            cluster.Members.Add(this);
            (_hasJoined, _mustAnnounce) = (true, true);
            return;
        }

        if (Owned.Where(partition => cluster.TargetOf(partition) != this).ToArray() is [_, ..] revoked)
        {
            owner.Revoked(revoked);
            Owned.ExceptWith(revoked);
            return;
        }

        int[] free =
        [
            .. Enumerable
                .Range(0, cluster.TopicSet.PartitionCount)
                .Where(partition =>
                    cluster.TargetOf(partition) == this
                    && !cluster.Members.Exists(member => member.Owned.Contains(partition))
                ),
        ];
        if (free.Length > 0 || _mustAnnounce)
        {
            _mustAnnounce = false;
            IsMember = true;
            Owned.UnionWith(free);
            owner.Assigned(free);
        }
    }

    public void StartReading(TopicPartitionId topicPartition, long offset)
    {
        Assert.DoesNotContain(_reading, reading => reading.TopicPartition == topicPartition);
        _reading.Add((topicPartition, offset, -1));
    }

    public void StopReading(TopicPartitionId topicPartition) =>
        Assert.Equal(1, _reading.RemoveAll(reading => reading.TopicPartition == topicPartition));

    public FetchedRecord? Read(TimeSpan wait)
    {
        for (int tried = 0, first = random.Next(64); tried < _reading.Count && first > 0; tried++)
        {
            var index = (first + tried) % _reading.Count;
            var (topicPartition, position, toldEnd) = _reading[index];
            var partition = cluster[topicPartition];
            if (IsSlow(topicPartition) || position < 0)
            {
                continue;
            }

            if (position < partition.Start || position > partition.End)
            {
                _reading[index] = (topicPartition, -1, toldEnd);
                return new FetchedRecord(FetchKind.OutOfRange, topicPartition, position);
            }

            if (partition.FirstCommittedFrom(position) is { } entry)
            {
                _reading[index] = (topicPartition, entry.Offset + 1, toldEnd);
                RecordsRead[topicPartition.Topic] = RecordsRead.GetValueOrDefault(topicPartition.Topic) + 1;
                return new FetchedRecord(FetchKind.Record, topicPartition, entry.Offset)
                {
                    Key = entry.Key,
                    Value = entry.Value,
                    IsForwarded = entry.Forwarded,
                };
            }

            if (partition.StableEnd != toldEnd && partition.StableEnd >= position)
            {
                _reading[index] = (topicPartition, partition.StableEnd, partition.StableEnd);
                return new FetchedRecord(FetchKind.CaughtUp, topicPartition, partition.StableEnd);
            }
        }

        return null;
    }

    public long KnownEnd(TopicPartitionId topicPartition) => IsSlow(topicPartition) ? -1 : cluster[topicPartition].End;

    /// <summary>As with a real client, a change is not known until it is asked for.</summary>
    public string? KnownId(Topic topic) =>
        _ids.TryGetValue(topic, out var known) ? known : _ids[topic] = cluster.IdOf(topic);

    public void RefreshIds() => _ids.Clear();

    public (long Start, long End) QueryOffsets(TopicPartitionId topicPartition)
    {
        At?.Invoke(this, Moment.Query);
        RefreshIds();
        return (cluster[topicPartition].Start, cluster[topicPartition].End);
    }

    public void InitTransactions()
    {
        At?.Invoke(this, Moment.Init);
        _epoch = cluster.InitProducer(Id);
    }

    public void Begin()
    {
        Reach(Moment.Begin);
        Assert.Null(_transaction);
        _transaction = cluster.Begin(Id, TransactionTimeout);
    }

    public void Send(TopicPartitionId topicPartition, byte[]? key, byte[]? value, bool forwarded = false)
    {
        Reach(Moment.Send);
        Sending?.Invoke(topicPartition, key);
        Assert.NotNull(_transaction);
        if (Sender is null)
        {
            _buffer.Add((topicPartition, key, value, forwarded));
        }
        else
        {
            Sender.Send(topicPartition, key, value, forwarded);
        }

        // The buffer is read only while the sender's thread rests, so that a seed always plays out the same way.
        if (random.Next(Sender is null ? 8 : 64) == 0)
        {
            Sender?.Drain();
            DeliverSome();
        }
    }

    public void Flush()
    {
        Reach(Moment.Flush);
        Sender?.Drain();
        Deliver(_ => true);
    }

    public void SendOffsets(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets)
    {
        Reach(Moment.SendOffsets);
        if (cluster.HonoursTransactions && !cluster.Members.Contains(this))
        {
            throw new BrokerException(RecoveryAction.Abort, "unknown member id");
        }

        _transaction.Offsets.AddRange(offsets);
    }

    public void Commit()
    {
        // A commit that is repeated after a lost answer finds its transaction already ended.
        if (_transaction.State != TransactionState.Committed)
        {
            Reach(Moment.BeforeCommit);
            Sender?.Drain();
            Deliver(_ => true);
            cluster.End(_transaction, TransactionState.Committed);
        }

        At?.Invoke(this, Moment.AfterCommit);
        _transaction = null;
    }

    public void Abort()
    {
        Sender?.Discard();
        Reach(Moment.Abort);
        _buffer.Clear();
        cluster.End(_transaction, TransactionState.Aborted);
        _transaction = null;
    }

    public void ReplaceProducer(TimeSpan transactionTimeout)
    {
        Sender?.Discard();
        TransactionTimeout = transactionTimeout;
        _buffer.Clear();
        _transaction = null;
    }

    /// <summary>
    /// Lets some partitions' buffered records through, as happens in the background or just before a crash.
    /// </summary>
    public void DeliverSome()
    {
        if (_transaction is not null && !cluster.IsFenced(Id, _epoch))
        {
            var lucky = _buffer
                .Select(record => record.TopicPartition)
                .Distinct()
                .Where(_ => random.Next(2) == 0)
                .ToHashSet();
            Deliver(lucky.Contains);
        }
    }

    public void Dispose() => cluster.Members.Remove(this);

    private void Reach(Moment moment)
    {
        At?.Invoke(this, moment);
        cluster.ExpireTransactions();
        if (cluster.IsFenced(Id, _epoch))
        {
            throw new BrokerException(RecoveryAction.Fenced, "producer fenced");
        }
    }

    private void Deliver(Func<TopicPartitionId, bool> which)
    {
        _buffer
            .FindAll(record => which(record.TopicPartition))
            .ForEach(record =>
                cluster.Append(record.TopicPartition, record.Key, record.Value, record.Forwarded, _transaction)
            );
        _buffer.RemoveAll(record => which(record.TopicPartition));
    }
}
