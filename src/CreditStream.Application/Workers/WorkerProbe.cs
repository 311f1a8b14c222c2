using CreditStream.Application.Monitoring;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Workers;

/// <summary>Looks a worker over once a second: its lag, its stalls, its membership and its broker.</summary>
internal sealed class WorkerProbe(IBrokerClient client, OwnedPartitions partitions, WorkerContext context)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>Joining takes seconds, or one session when a killed member must first time out.</summary>
    private static readonly TimeSpan SlowJoin = TimeSpan.FromSeconds(15);

    private readonly StallMonitor _stalls = new(context.Metrics, context.Clock, context.Logger);
    private long _lastProbeAt;
    private long _joiningSince = context.Clock.GetTimestamp();
    private bool _hasLoggedSlowJoin;

    /// <summary>Why the first partition that has waited long is waiting, or null.</summary>
    public string? LongStall => _stalls.LongStall;

    public void ProbeIfDue(bool isBusy)
    {
        if (context.Clock.GetElapsedTime(_lastProbeAt) < Interval)
        {
            return;
        }

        NoteLag();
        _stalls.Observe([.. partitions.Tasks.Select(ProgressOf), .. partitions.Restores.Values.Select(ProgressOf)]);
        WatchMembership();

        // An idle worker would otherwise never learn that the broker is gone.
        if (!isBusy)
        {
            context.Fetcher.QueryOffsets(new TopicPartitionId(Topic.State, partitions.First));
        }

        _lastProbeAt = context.Clock.GetTimestamp();
    }

    private static PartitionProgress ProgressOf(PartitionTask task) =>
        new(task.Partition, task.Inputs.Processed, task.Inputs.FindStallCause());

    private PartitionProgress ProgressOf(StateRestore restore)
    {
        var cause = StallCause.Records(context.TopicSet, restore.TopicPartition, restore.Position, restore.End);
        return new PartitionProgress(restore.TopicPartition.Partition, restore.RecordsRead, cause);
    }

    private void NoteLag()
    {
        context.Metrics.NotePartitions(partitions.Tasks.Count, partitions.Restores.Count);
        foreach (var task in partitions.Tasks)
        {
            foreach (var queues in task.Inputs.Queues.GroupBy(queue => queue.Source.Topic))
            {
                context.Metrics.NoteLag(queues.Key, task.Partition, queues.Sum(queue => queue.Lag));
            }
        }
    }

    private void WatchMembership()
    {
        if (client.IsMember)
        {
            _joiningSince = context.Clock.GetTimestamp();
            _hasLoggedSlowJoin = false;
        }
        else if (!_hasLoggedSlowJoin && context.Clock.GetElapsedTime(_joiningSince) >= SlowJoin)
        {
            context.Logger.NotAdmitted((long)SlowJoin.TotalSeconds);
            _hasLoggedSlowJoin = true;
        }
    }
}
