using CreditStream.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Workers;

/// <summary>The partitions that the group has given a worker. Each is first restored, and then has a task.</summary>
internal sealed class OwnedPartitions(IBrokerClient client, WorkerContext context)
{
    private readonly SortedSet<int> _owned = [];
    private readonly SortedDictionary<int, StateRestore> _restores = [];
    private readonly List<PartitionTask> _tasks = [];

    public IReadOnlyList<PartitionTask> Tasks => _tasks;

    public IReadOnlyDictionary<int, StateRestore> Restores => _restores;

    /// <summary>The lowest partition owned, or 0 when there is none.</summary>
    public int First => _owned.Min;

    public bool NeedRestoring => _restores.Count + _tasks.Count < _owned.Count;

    public bool HaveFinishedRestores => _restores.Count > 0 && _restores.Values.Any(restore => restore.IsDone);

    public bool AreIdle => _tasks.Count == _owned.Count && _tasks.TrueForAll(task => task.IsIdle);

    public void Add(IReadOnlyList<int> partitions)
    {
        var topicSet = context.TopicSet;
        if (partitions.Any(partition => partition >= topicSet.PartitionCount))
        {
            throw new RefusalException(
                $"Partitions were added to {topicSet.NameOf(Topic.BondQuotes)}, which had {topicSet.PartitionCount}. "
                    + "That would move issuers away from their state. To change the count, create new topics under "
                    + "another --topic-prefix and publish the inputs to them."
            );
        }

        _owned.UnionWith(partitions);
    }

    public void Remove(IReadOnlyList<int> partitions)
    {
        _owned.ExceptWith(partitions);
        Drop(partitions.Contains);
    }

    /// <summary>Forgets all that is in memory. The partitions are still owned, and will be restored.</summary>
    public void DropState() => Drop(_ => true);

    public void StartRestores()
    {
        var started = _restores.Keys.Concat(_tasks.Select(task => task.Partition));
        foreach (var partition in _owned.Except(started).ToList())
        {
            var now = context.Clock.GetTimestamp();
            _restores[partition] = new StateRestore(client, partition, context.Fetcher.QueryOffsets, now);
        }
    }

    /// <summary>Gives a fetched record or notice to the restore or the inputs that it is for.</summary>
    public void Take(FetchedRecord record)
    {
        if (record.TopicPartition.Topic == Topic.State)
        {
            _restores.GetValueOrDefault(record.TopicPartition.Partition)?.Take(record);
        }
        else
        {
            context.Fetcher.Take(record);
        }
    }

    public void StartRestoredTasks()
    {
        foreach (var restore in _restores.Values.Where(restore => restore.IsDone).ToList())
        {
            var task = new PartitionTask(restore, context);
            _restores.Remove(task.Partition);
            _tasks.Add(task);
            if (restore.WasEmptied)
            {
                context.Logger.StateEmptied(task.Partition);
            }

            var took = context.Clock.GetElapsedTime(restore.StartedAt);
            var issuers = task.Engine.Market.Issuers.Count();
            context.Metrics.Restored(took);
            context.Logger.Restored(task.Partition, issuers, restore.RecordsRead, (long)took.TotalMilliseconds);
        }
    }

    /// <returns>How many records the tasks have processed.</returns>
    public long Process()
    {
        var processed = 0L;
        foreach (var task in _tasks)
        {
            processed += task.Process(context.Options.BatchSize);
        }

        return processed;
    }

    private void Drop(Func<int, bool> which)
    {
        foreach (var partition in _restores.Keys.Where(which).ToList())
        {
            _restores[partition].Cancel();
            _restores.Remove(partition);
        }

        foreach (var task in _tasks.FindAll(task => which(task.Partition)))
        {
            task.Dispose();
            _tasks.Remove(task);
        }
    }
}
