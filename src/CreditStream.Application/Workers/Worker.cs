using CreditStream.Application.Monitoring;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;
using CreditStream.Kafka.Transactions;

namespace CreditStream.Application.Workers;

/// <summary>The service's one loop: it fetches, lets each partition process, and commits.</summary>
/// <remarks>
/// When a transaction fails or partitions are lost, memory is ahead of the committed state. The worker then drops
/// every partition and restores those that it still owns, which is the way back that every crash exercises as well.
/// </remarks>
internal sealed class Worker : IPartitionOwner, IDisposable
{
    /// <summary>
    /// The wait for a record while other work can become ready at any moment, as when a schema arrives.
    /// </summary>
    private static readonly TimeSpan ShortWait = TimeSpan.FromMilliseconds(5);

    /// <summary>The wait for a record while there is nothing else to do. A record ends it at once.</summary>
    private static readonly TimeSpan IdleWait = TimeSpan.FromMilliseconds(250);

    private readonly IBrokerClient _client;
    private readonly WorkerContext _context;
    private readonly WorkerHealth _health;
    private readonly OwnedPartitions _partitions;
    private readonly Committer _committer;
    private readonly TransactionRecovery _recovery;
    private readonly WorkerProbe _probe;
    private readonly CancellationToken _stop;
    private bool _lastRoundHadWork;

    public Worker(
        IBrokerClient client,
        TopicSet topicSet,
        WorkerOptions options,
        MessageReader reader,
        MessageWriter messages,
        WorkerHealth health,
        WorkerMetrics metrics,
        TimeProvider clock,
        ILogger logger,
        CancellationToken stop
    )
    {
        var calls = new BrokerCalls(health.NoteBroker, clock, logger, stop);
        var decoder = new InputDecoder(topicSet, reader, clock, options.MaxAhead, options.Names);
        var recreations = new RecreationGuard(client, calls, topicSet, options.AcceptRecreated, clock, logger);
        var fetcher = new InputFetcher(client, calls, topicSet, decoder, recreations, metrics.Inputs, logger);
        var writer = new TransactionalWriter(client, calls, topicSet, messages, clock);

        _client = client;
        _health = health;
        _stop = stop;
        _context = new WorkerContext(options, topicSet, fetcher, writer, new StateCodec(), metrics, clock, logger);
        _partitions = new OwnedPartitions(client, _context);
        _recovery = new TransactionRecovery(writer, options.NewTransactionTimeout(), clock, logger);
        _committer = new Committer(_partitions.Tasks, _recovery, _context);
        _probe = new WorkerProbe(client, _partitions, _context);
    }

    public WorkerState State { get; private set; } = WorkerState.Initializing;

    /// <summary>Whether every owned partition is running, with nothing left to process, publish or commit.</summary>
    public bool IsIdle => _client.IsMember && !_context.Writer.IsOpen && _partitions.AreIdle;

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
            _context.Logger.StoppedUncommitted();
        }
    }

    public void Step() => RecoverOnFailure(State == WorkerState.Initializing ? Initialize : PollAndWork);

    public void Finish()
    {
        MoveTo(WorkerState.Stopping);
        _health.NoteActivity("stopping");

        // Reporting on a whole large book can outlast a transaction, which must not cost the results.
        RecoverOnFailure(_committer.Commit);
        RecoverOnFailure(_committer.CommitWithAllStatuses);
    }

    public void Dispose() => _context.Codec.Dispose();

    void IPartitionOwner.Assigned(IReadOnlyList<int> partitions)
    {
        _partitions.Add(partitions);
        _context.Logger.Assigned(partitions);
    }

    void IPartitionOwner.Revoked(IReadOnlyList<int> partitions)
    {
        RecoverOnFailure(_committer.Commit);
        _partitions.Remove(partitions);
        _context.Logger.Revoked(partitions);
    }

    void IPartitionOwner.Lost(IReadOnlyList<int> partitions)
    {
        _partitions.Remove(partitions);
        Recover(RecoveryAction.Abort, $"the group gave away partitions {string.Join(", ", partitions)}");
    }

    private void MoveTo(WorkerState next)
    {
        if (!State.CanBecome(next))
        {
            throw new InvalidOperationException($"A worker cannot go from {State} to {next}.");
        }

        State = next;
    }

    private void Initialize()
    {
        _context.Writer.InitializeProducer();
        MoveTo(_recovery.MustPause ? WorkerState.Recovering : WorkerState.Joining);
        _client.PollGroup(this);
    }

    private void PollAndWork()
    {
        // A change of partitions can end in a failure that takes a new producer.
        _client.PollGroup(this);
        if (State == WorkerState.Initializing)
        {
            return;
        }

        if (State == WorkerState.Recovering && _recovery.MustPause)
        {
            _health.NoteAlive();
            Fetch();
            return;
        }

        Work();
        MoveTo(StateAfterWork());
        _health.NoteActivity(DescribeActivity());
    }

    private void Work()
    {
        if (_partitions.NeedRestoring)
        {
            _health.NoteActivity("restoring");
            _partitions.StartRestores();
        }

        var fetched = Fetch();
        if (_partitions.HaveFinishedRestores)
        {
            // Decoding a large state takes seconds, which an open transaction cannot spare.
            _committer.CommitIfOpen();
            _partitions.StartRestoredTasks();
        }

        _context.Fetcher.EndRound();
        var processed = _partitions.Process();
        _committer.CommitIfDue();
        _health.IsBehind = _committer.IsBehind;

        _lastRoundHadWork = fetched + processed > 0;
        _probe.ProbeIfDue(isBusy: _lastRoundHadWork);
    }

    /// <returns>How many records and notices came.</returns>
    private int Fetch()
    {
        var wait = _lastRoundHadWork ? TimeSpan.Zero : WaitForFirstRecord();
        var count = 0;
        while (count < _context.Options.BatchSize && _client.Read(wait) is { } record)
        {
            _partitions.Take(record);
            wait = TimeSpan.Zero;
            count++;
        }

        return count;
    }

    private TimeSpan WaitForFirstRecord()
    {
        if (!_context.Writer.IsOpen)
        {
            return IsIdle ? IdleWait : ShortWait;
        }

        // Results that are waiting for their commit should not wait longer for the sake of a fetch.
        var untilCommitMs = (long)_committer.TimeUntilDue.TotalMilliseconds;
        return TimeSpan.FromMilliseconds(Math.Clamp(untilCommitMs, 1, (long)ShortWait.TotalMilliseconds));
    }

    private WorkerState StateAfterWork()
    {
        if (!_client.IsMember)
        {
            return WorkerState.Joining;
        }

        return _partitions.Restores.Count > 0 ? WorkerState.Restoring : WorkerState.Running;
    }

    /// <summary>What the worker is doing in place of processing, or null.</summary>
    private string? DescribeActivity() =>
        State switch
        {
            WorkerState.Joining => "joining the group",
            WorkerState.Restoring => _probe.LongStall
                ?? $"restoring partitions {string.Join(", ", _partitions.Restores.Keys)}",
            _ => _probe.LongStall,
        };

    private void RecoverOnFailure(Action work)
    {
        try
        {
            work();
        }
        catch (BrokerException e)
        {
            Recover(e.Recovery, e.Message);
        }
    }

    private void Recover(RecoveryAction needed, string cause)
    {
        _health.NoteActivity("recovering from a failed transaction");
        _context.Logger.Aborted(cause);
        _context.Metrics.Aborted();
        _lastRoundHadWork = false;
        _committer.ForgetBacklog();
        _partitions.DropState();

        // A producer that was never initialized has nothing to abort with.
        var cannotAbort = needed == RecoveryAction.Abort && State == WorkerState.Initializing;
        var hasNewProducer = _recovery.GiveUpTransaction(cannotAbort ? RecoveryAction.Replace : needed);
        if (State != WorkerState.Stopping)
        {
            MoveTo(hasNewProducer ? WorkerState.Initializing : WorkerState.Recovering);
        }
    }
}
