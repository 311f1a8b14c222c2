using System.Diagnostics;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Benchmarks;

/// <summary>The worker's real Kafka client, with a view of what it reads, sends and commits.</summary>
internal sealed class WatchedLog(IBrokerClient inner) : IBrokerClient
{
    private readonly Lock _gate = new();
    private long _open;
    private long _committedBonds;

    public Action<TopicPartitionId, byte[], byte[]> Sent { get; set; }

    public Action Committed { get; set; }

    /// <summary>A stopwatch timestamp.</summary>
    public long LastCommitAt { get; private set; }

    /// <summary>The bond results in committed transactions: one for each bond quote.</summary>
    public long CommittedBonds => Volatile.Read(ref _committedBonds);

    /// <summary>Spent waiting for the broker in commits.</summary>
    public TimeSpan Waited { get; private set; }

    public long Disconnects => inner.Disconnects;

    public bool IsMember => inner.IsMember;

    /// <summary>Stops the worker at the end of its round, for as long as some work takes.</summary>
    public T Holding<T>(Func<T> work)
    {
        lock (_gate)
        {
            // A fetch that has begun must not see any of the work.
            Thread.Sleep(50);
            return work();
        }
    }

    public FetchedRecord Read(TimeSpan wait) => inner.Read(wait);

    public void Send(TopicPartitionId topicPartition, byte[] key, byte[] value, bool forwarded = false)
    {
        inner.Send(topicPartition, key, value, forwarded);
        _open += topicPartition.Topic == Topic.BondSpreads ? 1 : 0;
        Sent?.Invoke(topicPartition, key, value);
    }

    public void Commit()
    {
        Wait(inner.Commit);
        LastCommitAt = _open > 0 ? Stopwatch.GetTimestamp() : LastCommitAt;
        Committed?.Invoke();
        Volatile.Write(ref _committedBonds, _committedBonds + _open);
        _open = 0;
    }

    public void Abort() =>
        throw new InvalidOperationException("A transaction was aborted, which spoils the measurement.");

    public void PollGroup(IPartitionOwner owner)
    {
        lock (_gate)
        {
            inner.PollGroup(owner);
        }
    }

    public void StartReading(TopicPartitionId topicPartition, long offset) =>
        inner.StartReading(topicPartition, offset);

    public void StopReading(TopicPartitionId topicPartition) => inner.StopReading(topicPartition);

    public long KnownEnd(TopicPartitionId topicPartition) => inner.KnownEnd(topicPartition);

    public (long Start, long End) QueryOffsets(TopicPartitionId topicPartition) => inner.QueryOffsets(topicPartition);

    public void InitTransactions() => inner.InitTransactions();

    public void Begin() => inner.Begin();

    public void Flush() => Wait(inner.Flush);

    public void SendOffsets(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets) =>
        Wait(() => inner.SendOffsets(offsets));

    public void ReplaceProducer(TimeSpan transactionTimeout) => inner.ReplaceProducer(transactionTimeout);

    public void RefreshIds() => Wait(inner.RefreshIds);

    public string KnownId(Topic topic) => inner.KnownId(topic);

    public void Dispose() => inner.Dispose();

    private void Wait(Action call)
    {
        var started = Stopwatch.GetTimestamp();
        call();
        Waited += Stopwatch.GetElapsedTime(started);
    }
}
