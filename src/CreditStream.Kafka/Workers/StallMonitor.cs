namespace CreditStream.Kafka;

/// <summary>Times how long each partition has stood still, and says what for in the log, the metrics and the health.</summary>
internal sealed class StallMonitor(WorkerMetrics metrics, TimeProvider clock, ILogger logger)
{
    /// <summary>Shorter waits are ordinary: every transaction upstream holds its readers until it commits.</summary>
    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan RepeatInterval = TimeSpan.FromMinutes(1);

    private readonly SortedDictionary<int, Stall> _stalls = [];

    /// <summary>Why the first partition that has waited long is waiting, or null.</summary>
    public string? LongStall { get; private set; }

    /// <summary>Takes one look at every partition of the worker.</summary>
    /// <param name="partitions">Each with a count that changes whenever it gets on, and what it is waiting for, if anything.</param>
    public void Observe(IEnumerable<(int Partition, long Progress, StallCause? StallCause)> partitions)
    {
        var current = partitions.ToDictionary(look => look.Partition);
        foreach (var (partition, stall) in _stalls.ToList())
        {
            var look = current.GetValueOrDefault(partition);
            if (look.StallCause is null || look.Progress != stall.Progress)
            {
                End(partition, stall);
            }
        }

        LongStall = null;
        foreach (var (partition, progress, obstacle) in current.Values.OrderBy(look => look.Partition))
        {
            if (obstacle is not null)
            {
                _stalls.TryAdd(partition, new Stall(progress, clock.GetTimestamp(), obstacle));
                Continue(partition, _stalls[partition], obstacle);
            }
        }
    }

    private void Continue(int partition, Stall stall, StallCause obstacle)
    {
        if (stall.StallCause.Label != obstacle.Label)
        {
            metrics.StoppedWaiting(partition, stall.StallCause);
        }

        stall.StallCause = obstacle;
        var waited = clock.GetElapsedTime(stall.Since);
        metrics.Waiting(partition, obstacle, waited);
        if (waited < LongWait)
        {
            return;
        }

        LongStall ??= $"partition {partition} is waiting for {obstacle.Description}";
        if (stall.LoggedAt is not { } loggedAt || clock.GetElapsedTime(loggedAt) >= RepeatInterval)
        {
            stall.LoggedAt = clock.GetTimestamp();
            logger.PartitionWaits(partition, (long)waited.TotalSeconds, obstacle.Description);
        }
    }

    private void End(int partition, Stall stall)
    {
        _stalls.Remove(partition);
        metrics.StoppedWaiting(partition, stall.StallCause);
        if (stall.LoggedAt is not null)
        {
            logger.PartitionWaitsNoLonger(partition);
        }
    }

    private sealed class Stall(long progress, long since, StallCause obstacle)
    {
        public long Progress { get; } = progress;

        public long Since { get; } = since;

        public StallCause StallCause { get; set; } = obstacle;

        public long? LoggedAt { get; set; }
    }
}
