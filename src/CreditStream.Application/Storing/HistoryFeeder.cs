using CreditStream.Application.Readers;
using CreditStream.Formats.Mappings;
using CreditStream.History.Writing;
using CreditStream.Kafka.Topics;
using Prometheus;

namespace CreditStream.Application.Storing;

/// <summary>Keeps the history store up to date from the committed outputs.</summary>
/// <remarks>
/// Every worker that has the store runs one. They agree through the store itself: a feeder that finds the offsets
/// moved by another stands by, until they stop moving.
/// </remarks>
internal sealed class HistoryFeeder
{
    private static readonly TimeSpan WriteInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan StandbyInterval = TimeSpan.FromSeconds(10);

    /// <summary>A database that does not answer must not delay the end of the process for longer.</summary>
    private static readonly TimeSpan StopWait = TimeSpan.FromSeconds(2);

    private static readonly Topic[] Sources = [Topic.IssuerSpreads, Topic.BondSpreads, Topic.Alerts, Topic.BondBasis];

    private readonly OutputReader _outputs;
    private readonly HistoryWriter _writer;
    private readonly IssuerNames _names;
    private readonly BacklogCourtesy _courtesy;
    private readonly RefreshSchedule _refreshes = new();

    /// <summary>The store has all that was published before this time, in milliseconds since 1970.</summary>
    private long _completeUntilMs = NowMs;

    public HistoryFeeder(
        OutputReader outputs,
        HistoryWriter writer,
        IssuerNames names,
        Func<bool> isWorkerBehind,
        CollectorRegistry collectors
    )
    {
        _outputs = outputs;
        _writer = writer;
        _names = names;
        _courtesy = new BacklogCourtesy(isWorkerBehind);

        var lag = Metrics
            .WithCustomRegistry(collectors)
            .CreateGauge("creditstream_history_lag_seconds", "How far the history store is behind the results.");
        collectors.AddBeforeCollectCallback(() => lag.Set(Lag.TotalSeconds));
    }

    private static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public TimeSpan Lag => TimeSpan.FromMilliseconds(Math.Max(0, NowMs - Volatile.Read(ref _completeUntilMs)));

    /// <summary>Returns only when asked to stop. What was read but not stored is read again after a restart.</summary>
    public void Run(CancellationToken stop)
    {
        var feeding = Task.Factory.StartNew(
            () => _outputs.Supervise(FeedOrStandBy, stop),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        stop.WaitHandle.WaitOne();
        feeding.Wait(StopWait, CancellationToken.None);
    }

    private void FeedOrStandBy(CancellationToken stop)
    {
        _writer.Prepare(_names.Profiles);
        var topicSet = _outputs.DescribeTopics(stop);
        topicSet.Require(Topic.Outputs);
        while (!stop.IsCancellationRequested)
        {
            Feed(topicSet, stop);
            StandBy(topicSet, stop);
        }
    }

    /// <summary>Returns when asked to stop, or when another process has written to the store.</summary>
    private void Feed(TopicSet topicSet, CancellationToken stop)
    {
        var offsets = _writer.ReadOffsets();
        using var follower = new ResultFollower(_outputs, topicSet, [.. Sources.Where(topicSet.Has)], offsets);
        while (!stop.IsCancellationRequested)
        {
            var writeAt = Environment.TickCount64 + (long)WriteInterval.TotalMilliseconds;
            while (!follower.Batch.IsFull && Environment.TickCount64 < writeAt && !stop.IsCancellationRequested)
            {
                _courtesy.GiveWay(stop);
                follower.ReadOne(stop);
            }

            var reached = follower.Reached;
            if (reached.Count > 0)
            {
                _courtesy.GiveWay(stop);
                if (_writer.TryAppend(follower.Batch, offsets, reached) is not { } stored)
                {
                    return;
                }

                offsets = stored;
                follower.StartBatch();
                _refreshes.NoteChange();
            }

            Volatile.Write(ref _completeUntilMs, follower.ReadUntilMs ?? _completeUntilMs);
            _outputs.Health.Trouble = null;
            _refreshes.RunIfDue(_writer.RefreshContext);
        }
    }

    /// <summary>Returns once the offsets of these topics stand still. Those of another prefix do not count.</summary>
    private void StandBy(TopicSet topicSet, CancellationToken stop)
    {
        var names = Array.ConvertAll(Sources, topicSet.NameOf);
        HashSet<TopicOffset> earlier = [];
        while (!stop.IsCancellationRequested)
        {
            var offsets = _writer.ReadOffsets().Where(offset => names.Contains(offset.Topic)).ToHashSet();
            if (offsets.SetEquals(earlier))
            {
                return;
            }

            // The feeder that writes reports its own lag.
            Volatile.Write(ref _completeUntilMs, NowMs);
            _outputs.Health.Trouble = null;
            earlier = offsets;
            stop.WaitHandle.WaitOne(StandbyInterval);
        }
    }
}
