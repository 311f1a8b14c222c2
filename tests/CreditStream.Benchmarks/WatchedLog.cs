using System.Diagnostics;

namespace CreditStream.Benchmarks;

/// <summary>The worker's real Kafka client, with a view of what it reads, sends and commits.</summary>
internal sealed class WatchedLog(ILogClient inner) : ILogClient
{
    private readonly Lock _gate = new();
    private long _open;
    private long _committedBonds;

    public Action<Shard, byte[], byte[]> Sent { get; set; }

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

    public LogRecord Read(TimeSpan wait) => inner.Read(wait);

    public void Send(Shard shard, byte[] key, byte[] value, bool forwarded = false)
    {
        inner.Send(shard, key, value, forwarded);
        _open += shard.Topic == Topic.BondSpreads ? 1 : 0;
        Sent?.Invoke(shard, key, value);
    }

    public void Commit()
    {
        Wait(inner.Commit);
        LastCommitAt = _open > 0 ? Stopwatch.GetTimestamp() : LastCommitAt;
        Committed?.Invoke();
        Volatile.Write(ref _committedBonds, _committedBonds + _open);
        _open = 0;
    }

    public void Abort() => throw new InvalidOperationException("A transaction was aborted, which spoils the measurement.");

    public void PollGroup(IPartitionOwner owner)
    {
        lock (_gate)
        {
            inner.PollGroup(owner);
        }
    }

    public void StartReading(Shard shard, long offset) => inner.StartReading(shard, offset);

    public void StopReading(Shard shard) => inner.StopReading(shard);

    public long KnownEnd(Shard shard) => inner.KnownEnd(shard);

    public (long Start, long End) QueryOffsets(Shard shard) => inner.QueryOffsets(shard);

    public void InitTransactions() => inner.InitTransactions();

    public void Begin() => inner.Begin();

    public void Flush() => Wait(inner.Flush);

    public void SendOffsets(IEnumerable<(Shard Shard, long Next)> offsets) => Wait(() => inner.SendOffsets(offsets));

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
