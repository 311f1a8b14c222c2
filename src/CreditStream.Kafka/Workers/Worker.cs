namespace CreditStream.Kafka;

/// <summary>The service's one loop: it fetches, lets each lane process, and commits.</summary>
/// <remarks>
/// A partition goes from <b>owned</b> through <b>restoring</b> to <b>running</b>.
/// <list type="bullet">
/// <item>Revoked: commit, then drop the lane.</item>
/// <item>Lost, or the transaction fails: abort, drop every lane, and restore those still owned. Memory is ahead of
/// the committed state by then, and a restore is the one way back that every crash exercises as well.</item>
/// <item>The producer fails for good: replace it, which settles a commit of unknown outcome, and restore.</item>
/// </list>
/// </remarks>
internal sealed class Worker : IPartitionOwner, IDisposable
{
    private const int MaxFencings = 3;

    /// <summary>Behind a backlog, commits are this many times as far apart as saving the state took, up to <see cref="MaxBacklogInterval"/>.</summary>
    private const int WorkPerSave = 10;

    private static readonly TimeSpan MaxBacklogInterval = TimeSpan.FromSeconds(2);

    /// <summary>A record ends either wait at once. The short one is for work that no record announces, such as a schema's arrival.</summary>
    private static readonly TimeSpan ShortWait = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan IdleWait = TimeSpan.FromMilliseconds(250);

    /// <summary>Joining takes seconds, or one session when a killed member must first time out.</summary>
    private static readonly TimeSpan SlowJoin = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan FailurePause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FencingWindow = TimeSpan.FromMinutes(1);

    private readonly IBrokerClient _log;
    private readonly LaneServices _services;
    private readonly WorkerHealth _health;
    private readonly Patience _patience;
    private readonly ILogger _logger;
    private readonly CancellationToken _stop;
    private readonly SortedSet<int> _owned = [];
    private readonly SortedDictionary<int, StateRestore> _restoring = [];
    private readonly List<Lane> _lanes = [];
    private readonly Queue<long> _fencings = [];
    private readonly StallMonitor _stalls;
    private readonly TransactionTimeout _transactionTimeout;
    private bool _producerIsReady;
    private long _joiningSince;
    private bool _hasLoggedSlowJoin;
    private bool _wasBusy;
    private long _lastCommit;
    private TimeSpan _backlogInterval;
    private long _lastProbe;
    private long _lastFailure;
    private int _failuresInARow;

    public Worker(
        IBrokerClient log,
        TopicSet topicSet,
        WorkerOptions options,
        MessageReader reader,
        MessageWriter writer,
        WorkerHealth health,
        WorkerMetrics metrics,
        TimeProvider clock,
        ILogger logger,
        CancellationToken stop
    )
    {
        (_log, _health, _logger, _stop) = (log, health, logger, stop);
        _patience = new Patience(health, clock, logger, stop);
        var decoder = new InputDecoder(topicSet, reader, clock, options.MaxAhead, options.Engine.Names);
        var directory = new BondDirectory(decoder, topicSet.PartitionCount);
        _services = new LaneServices(
            options,
            topicSet,
            new InputFetcher(log, _patience, topicSet, directory, options, metrics, clock, logger),
            decoder,
            directory,
            new TransactionalWriter(log, _patience, topicSet, writer, clock),
            new StateCodec(),
            metrics,
            clock,
            logger
        );
        _stalls = new StallMonitor(metrics, clock, logger);
        _transactionTimeout = new TransactionTimeout(options);
        _joiningSince = clock.GetTimestamp();
    }

    /// <summary>Whether every owned partition is running, with nothing left to process, publish or commit.</summary>
    public bool IsIdle =>
        _log.IsMember
        && _lanes.Count == _owned.Count
        && !_services.TransactionalWriter.IsOpen
        && _lanes.TrueForAll(lane =>
            !lane.Store.HasAdvanced && !lane.Status.HasWork && !lane.Calibration.HasWork && lane.IsCaughtUp
        );

    private TimeProvider Clock => _services.Clock;

    private bool IsBehind => _lanes.Sum(lane => lane.Queues.Sum(queue => queue.Lag)) > _services.Options.BatchSize;

    /// <summary>Works until asked to stop, then commits what is done.</summary>
    public void Run()
    {
        try
        {
            while (!_stop.IsCancellationRequested)
            {
                Step();
            }

            Finish();
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            _logger.StoppedUncommitted();
        }
    }

    public void Step() =>
        Guard(() =>
        {
            if (!_producerIsReady)
            {
                _patience.Until(_log.InitTransactions);
                _producerIsReady = true;
                _log.PollGroup(this);
                return;
            }

            _log.PollGroup(this);
            if (_producerIsReady)
            {
                Work();
            }
        });

    public void Finish()
    {
        _health.NoteActivity("stopping");

        // Reporting on a whole large book can outlast a transaction, which must not cost the results.
        Guard(() => Commit(everything: false));
        Guard(() => Commit(everything: true));
    }

    public void Dispose() => _services.Codec.Dispose();

    void IPartitionOwner.Assigned(IReadOnlyList<int> partitions)
    {
        if (partitions.Any(partition => partition >= _services.TopicSet.PartitionCount))
        {
            throw new RefusalException(
                $"Partitions were added to {_services.TopicSet.NameOf(Topic.BondQuotes)}, which had {_services.TopicSet.PartitionCount}. That would move issuers away from "
                    + "their state. To change the count, create new topics under another --topic-prefix and publish the inputs to them."
            );
        }

        _owned.UnionWith(partitions);
        _logger.Assigned(partitions);
    }

    void IPartitionOwner.Revoked(IReadOnlyList<int> partitions)
    {
        Guard(() => Commit(everything: false));
        _owned.ExceptWith(partitions);
        Drop(partitions.Contains);
        _logger.Revoked(partitions);
    }

    void IPartitionOwner.Lost(IReadOnlyList<int> partitions)
    {
        _owned.ExceptWith(partitions);
        Recover(
            new BrokerException(RecoveryAction.Abort, $"the group gave away partitions {string.Join(", ", partitions)}")
        );
    }

    private void Work()
    {
        // A failure that comes back at once must not be retried flat out.
        if (Clock.GetElapsedTime(_lastFailure) < FailurePause * Math.Min(_failuresInARow - 1, 10))
        {
            _health.NoteAlive();
            Fetch();
            return;
        }

        foreach (var partition in _owned)
        {
            if (!_restoring.ContainsKey(partition) && !_lanes.Exists(lane => lane.Partition == partition))
            {
                _health.NoteActivity("restoring");
                _restoring[partition] = new StateRestore(
                    _log,
                    partition,
                    _services.InputFetcher.QueryOffsets,
                    Clock.GetTimestamp()
                );
            }
        }

        var busy = Fetch();
        StartRestoredLanes();
        _services.InputFetcher.EndRound(_lanes);
        foreach (var lane in _lanes)
        {
            busy |= lane.Process(_services.Options.BatchSize) > 0;
        }

        if (
            Clock.GetElapsedTime(_lastCommit) is var open
            && open >= _services.Options.CommitInterval
            && (open >= _backlogInterval || !IsBehind)
        )
        {
            Commit(everything: false);
        }

        // An idle worker would otherwise never learn that the broker is gone.
        if (Clock.GetElapsedTime(_lastProbe) >= ProbeInterval)
        {
            _services.Metrics.NoteLanes(_lanes, _restoring.Count);
            WatchForStalls();
            WatchMembership();
            if (!busy)
            {
                _services.InputFetcher.QueryOffsets(new TopicPartitionId(Topic.State, _owned.Min));
            }

            _lastProbe = Clock.GetTimestamp();
        }

        _wasBusy = busy;
        _health.NoteActivity(DescribeActivity());
    }

    /// <summary>What the worker is doing in place of processing, or null.</summary>
    private string? DescribeActivity()
    {
        if (!_log.IsMember)
        {
            return "joining the group";
        }

        var restoring = _restoring.Count > 0 ? $"restoring partitions {string.Join(", ", _restoring.Keys)}" : null;
        return _stalls.LongStall ?? restoring;
    }

    private void WatchForStalls()
    {
        var running = _lanes.Select(lane => (lane.Partition, lane.Processed, lane.FindObstacle()));
        var restoring = _restoring.Values.Select(restore =>
            (
                restore.TopicPartition.Partition,
                restore.RecordsRead,
                (StallCause?)
                    StallCause.Records(_services.TopicSet, restore.TopicPartition, restore.Position, restore.End)
            )
        );
        _stalls.Observe(running.Concat(restoring));
    }

    private void WatchMembership()
    {
        if (_log.IsMember)
        {
            _joiningSince = Clock.GetTimestamp();
            _hasLoggedSlowJoin = false;
        }
        else if (!_hasLoggedSlowJoin && Clock.GetElapsedTime(_joiningSince) >= SlowJoin)
        {
            _logger.NotAdmitted((long)SlowJoin.TotalSeconds);
            _hasLoggedSlowJoin = true;
        }
    }

    private bool Fetch()
    {
        var count = 0;
        for (
            ;
            count < _services.Options.BatchSize
                && _log.Read(count > 0 || _wasBusy ? TimeSpan.Zero : WaitWhenIdle()) is { } record;
            count++
        )
        {
            if (record.TopicPartition.Topic != Topic.State)
            {
                _services.InputFetcher.Take(record);
            }
            else
            {
                _restoring.GetValueOrDefault(record.TopicPartition.Partition)?.Take(record);
            }
        }

        return count > 0;
    }

    /// <summary>Results that are waiting for their commit should not wait longer for the sake of a fetch.</summary>
    private TimeSpan WaitWhenIdle()
    {
        if (!_services.TransactionalWriter.IsOpen)
        {
            return IsIdle ? IdleWait : ShortWait;
        }

        var untilCommit = _services.Options.CommitInterval - Clock.GetElapsedTime(_lastCommit);
        return TimeSpan.FromMilliseconds(
            Math.Clamp((long)untilCommit.TotalMilliseconds, 1, (long)ShortWait.TotalMilliseconds)
        );
    }

    private void StartRestoredLanes()
    {
        // Decoding a large state takes seconds, which an open transaction cannot spare.
        if (_services.TransactionalWriter.IsOpen && _restoring.Values.Any(restore => restore.IsDone))
        {
            Commit(everything: false);
        }

        while (_restoring.Count > 0 && _restoring.Values.FirstOrDefault(restore => restore.IsDone) is { } restore)
        {
            var lane = new Lane(restore.TopicPartition.Partition, restore, _services);
            _restoring.Remove(lane.Partition);
            _lanes.Add(lane);
            if (restore.WasEmptied)
            {
                _logger.StateEmptied(lane.Partition);
            }

            var took = Clock.GetElapsedTime(restore.StartedAt);
            _services.Metrics.Restored(took);
            _logger.Restored(
                lane.Partition,
                lane.Pipeline.Engine.Book.Issuers.Count,
                restore.RecordsRead,
                (long)took.TotalMilliseconds
            );
        }
    }

    private void Commit(bool everything)
    {
        var started = Clock.GetTimestamp();
        _lanes.ForEach(lane => lane.PrepareCommit());
        var advanced = _lanes.FindAll(lane => lane.Store.HasAdvanced);
        advanced.ForEach(lane => lane.Store.WriteChanges(lane.Queues, lane.Status.Queue));
        _lanes.ForEach(lane => lane.Status.Publish(everything));

        // Saving a large book every interval would leave little time to catch up, and results that are late anyway can wait.
        _backlogInterval = TimeSpan.FromTicks(
            Math.Min(WorkPerSave * Clock.GetElapsedTime(started).Ticks, MaxBacklogInterval.Ticks)
        );
        if (advanced.Count > 0)
        {
            _services.InputFetcher.RequireSameTopics();

            // Results are safe before the checkpoint that passes their inputs, so a broker that ignores transactions can repeat one but not lose it.
            _patience.Until(_log.Flush);
            advanced.ForEach(lane => lane.Store.WriteCheckpoint(lane.Queues));
        }

        if (!_services.TransactionalWriter.IsOpen)
        {
            return;
        }

        // The group checks membership when it takes the offsets. Everything must be in the log by then, so that a successor's restore waits for it.
        _patience.Until(_log.Flush);
        _patience.Until(() =>
            _log.SendOffsets(
                _lanes
                    .SelectMany(lane => lane.Queues)
                    .Where(queue => queue.Source.TopicPartition.Topic.ByIssuer)
                    .Select(queue => (queue.Source.TopicPartition, queue.Next))
            )
        );
        _patience.Until(_log.Commit);
        (_services.TransactionalWriter.IsOpen, _lastCommit, _failuresInARow) = (false, started, 0);
        _transactionTimeout.NoteCommit();
        _services.Metrics.Committed(_lanes, Clock.GetElapsedTime(started), Clock.GetUtcNow());
    }

    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (BrokerException e)
        {
            Recover(e);
        }
    }

    private void Recover(BrokerException cause)
    {
        _health.NoteActivity("recovering from a failed transaction");
        _logger.Aborted(cause.Message);
        _services.Metrics.Aborted();
        (_lastFailure, _failuresInARow, _wasBusy, _backlogInterval) = (
            Clock.GetTimestamp(),
            _failuresInARow + 1,
            false,
            default
        );
        var openFor = _services.TransactionalWriter.OpenFor;
        var hasTimedOut = openFor >= _transactionTimeout.Value;
        Drop(_ => true);
        var recovery =
            _producerIsReady || cause.Recovery != RecoveryAction.Abort ? cause.Recovery : RecoveryAction.Replace;
        try
        {
            if (recovery == RecoveryAction.Abort && _services.TransactionalWriter.IsOpen)
            {
                _patience.Until(_log.Abort);
            }
        }
        catch (BrokerException e)
        {
            recovery = e.Recovery == RecoveryAction.Fenced ? RecoveryAction.Fenced : RecoveryAction.Replace;
        }

        _services.TransactionalWriter.IsOpen = false;
        if (recovery == RecoveryAction.Fenced && !hasTimedOut)
        {
            CountFencing();
        }

        if (hasTimedOut && _transactionTimeout.NoteTimeOut())
        {
            _logger.TransactionTimeoutRaised((long)openFor.TotalSeconds, (long)_transactionTimeout.Value.TotalSeconds);
            recovery = RecoveryAction.Replace;
        }

        if (recovery != RecoveryAction.Abort)
        {
            _log.ReplaceProducer(_transactionTimeout.Value);
            _producerIsReady = false;
        }
    }

    /// <summary>Being fenced three times in a minute, and not by a time-out, means that another process has our instance id.</summary>
    private void CountFencing()
    {
        _fencings.Enqueue(Clock.GetTimestamp());
        if (_fencings.Count >= MaxFencings && Clock.GetElapsedTime(_fencings.Dequeue()) < FencingWindow)
        {
            throw new RefusalException(
                "Another worker is running with the same instance id. Give each its own --instance-id."
            );
        }
    }

    private void Drop(Func<int, bool> which)
    {
        foreach (var partition in _restoring.Keys.Where(which).ToList())
        {
            _restoring[partition].Cancel();
            _restoring.Remove(partition);
        }

        _lanes.FindAll(lane => which(lane.Partition)).ForEach(lane => lane.Dispose());
        _lanes.RemoveAll(lane => which(lane.Partition));
    }
}
