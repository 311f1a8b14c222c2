using CreditStream.Kafka.Transactions;

namespace CreditStream.Application.Workers;

/// <summary>
/// Decides when a worker commits, and writes the parts of a transaction in the order that makes it safe.
/// </summary>
internal sealed class Committer(IReadOnlyList<PartitionTask> tasks, TransactionRecovery recovery, WorkerContext context)
{
    /// <summary>
    /// Saving a large book at every interval would leave little time to catch up, and results that are late anyway can
    /// wait. So behind a backlog, commits are this many times as far apart as saving took.
    /// </summary>
    private const int WorkPerSave = 10;

    private static readonly TimeSpan MaxBacklogInterval = TimeSpan.FromSeconds(2);

    private long _lastCommitAt;
    private TimeSpan _backlogInterval;

    public TimeSpan TimeUntilDue => context.Options.CommitInterval - SinceLastCommit;

    private TimeSpan SinceLastCommit => context.Clock.GetElapsedTime(_lastCommitAt);

    public bool IsBehind => tasks.Sum(task => task.Inputs.Lag) > context.Options.BatchSize;

    public void CommitIfDue()
    {
        if (TimeUntilDue <= TimeSpan.Zero && (SinceLastCommit >= _backlogInterval || !IsBehind))
        {
            Commit();

            // Statuses are costly and not urgent. They start the next transaction, so that no result waits for them.
            PublishStatuses(everything: false);
        }
    }

    public void CommitIfOpen()
    {
        if (context.Writer.IsOpen)
        {
            Commit();
        }
    }

    /// <summary>Also publishes every issuer's status that is waiting for its turn.</summary>
    public void CommitWithAllStatuses()
    {
        PublishStatuses(everything: true);
        Commit();
    }

    public void ForgetBacklog() => _backlogInterval = TimeSpan.Zero;

    public void Commit()
    {
        var startedAt = context.Clock.GetTimestamp();
        var advanced = WriteResultsAndState();
        var interval = WorkPerSave * context.Clock.GetElapsedTime(startedAt);
        _backlogInterval = interval < MaxBacklogInterval ? interval : MaxBacklogInterval;

        WriteCheckpoints(advanced);
        if (!context.Writer.IsOpen)
        {
            return;
        }

        context.Writer.Commit(tasks.SelectMany(task => task.QuoteOffsets));
        _lastCommitAt = startedAt;
        recovery.NoteCommit();
        var counts = tasks.Select(task => task.Engine.Counts);
        context.Metrics.Committed(counts, context.Clock.GetElapsedTime(startedAt), context.Clock.GetUtcNow());
    }

    /// <returns>The tasks that are ahead of their last checkpoint.</returns>
    private List<PartitionTask> WriteResultsAndState()
    {
        List<PartitionTask> advanced = [];
        foreach (var task in tasks)
        {
            task.ReleaseResults();
        }

        foreach (var task in tasks.Where(task => task.HasAdvanced))
        {
            task.WriteState();
            advanced.Add(task);
        }

        return advanced;
    }

    private void PublishStatuses(bool everything)
    {
        foreach (var task in tasks)
        {
            task.Status.Publish(everything);
        }
    }

    private void WriteCheckpoints(List<PartitionTask> advanced)
    {
        if (advanced.Count == 0)
        {
            return;
        }

        context.Fetcher.RequireSameTopics();

        // The results must reach the broker before the checkpoint that marks their inputs as done. A broker that
        // ignores transactions can then repeat a result, but cannot lose it.
        context.Writer.Flush();
        advanced.ForEach(task => task.WriteCheckpoint());
    }
}
