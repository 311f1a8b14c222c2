using CreditStream.Kafka.Inputs;

namespace CreditStream.Application.Monitoring;

/// <summary>How far one partition has got.</summary>
/// <param name="Partition">The partition.</param>
/// <param name="Count">It changes whenever the partition gets on.</param>
/// <param name="Cause">What it is waiting for, if anything.</param>
internal sealed record PartitionProgress(int Partition, long Count, StallCause? Cause);

/// <summary>Times how long each partition has stood still, and says what for in the log, metrics and health.</summary>
internal sealed class StallMonitor(WorkerMetrics metrics, TimeProvider clock, ILogger logger)
{
    /// <summary>Shorter waits are ordinary: every transaction upstream holds its readers until it commits.</summary>
    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan LogInterval = TimeSpan.FromMinutes(1);

    private readonly SortedDictionary<int, Stall> _stalls = [];

    /// <summary>Why the first partition that has waited long is waiting, or null.</summary>
    public string? LongStall { get; private set; }

    /// <summary>Takes one look at every partition of the worker.</summary>
    public void Observe(List<PartitionProgress> partitions)
    {
        foreach (var (partition, stall) in _stalls.ToList())
        {
            var now = partitions.Find(progress => progress.Partition == partition);
            if (now?.Cause is null || now.Count != stall.Count)
            {
                End(partition, stall);
            }
        }

        LongStall = null;
        foreach (var (partition, count, cause) in partitions.OrderBy(progress => progress.Partition))
        {
            if (cause is not null)
            {
                _stalls.TryAdd(partition, new Stall(count, clock.GetTimestamp(), cause));
                Continue(partition, _stalls[partition], cause);
            }
        }
    }

    private void Continue(int partition, Stall stall, StallCause cause)
    {
        if (stall.Cause.Label != cause.Label)
        {
            metrics.StoppedWaiting(partition, stall.Cause);
        }

        stall.Cause = cause;
        var waited = clock.GetElapsedTime(stall.Since);
        metrics.Waiting(partition, cause, waited);
        if (waited < LongWait)
        {
            return;
        }

        LongStall ??= $"partition {partition} is waiting for {cause.Description}";
        if (stall.LoggedAt is not { } loggedAt || clock.GetElapsedTime(loggedAt) >= LogInterval)
        {
            stall.LoggedAt = clock.GetTimestamp();
            logger.PartitionWaits(partition, (long)waited.TotalSeconds, cause.Description);
        }
    }

    private void End(int partition, Stall stall)
    {
        _stalls.Remove(partition);
        metrics.StoppedWaiting(partition, stall.Cause);
        if (stall.LoggedAt is not null)
        {
            logger.PartitionWaitsNoLonger(partition);
        }
    }

    private sealed class Stall(long count, long since, StallCause cause)
    {
        public long Count { get; } = count;

        public long Since { get; } = since;

        public StallCause Cause { get; set; } = cause;

        public long? LoggedAt { get; set; }
    }
}
