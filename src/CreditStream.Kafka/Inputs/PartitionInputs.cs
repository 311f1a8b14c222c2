using CreditStream.Kafka.Transactions;

namespace CreditStream.Kafka.Inputs;

/// <summary>Everything that one partition's engine reads, as feeds to be merged by event time.</summary>
internal sealed class PartitionInputs : IDisposable
{
    private readonly InputFetcher _fetcher;
    private readonly InputQueue[] _queues;
    private readonly TopicFeed[] _topicFeeds;

    /// <summary>Null for a partition that has no earlier state.</summary>
    private readonly MissedWithdrawalFeed? _missedWithdrawals;

    /// <summary>The value of <see cref="Progress"/> when the state was last saved.</summary>
    private long _savedProgress;

    public PartitionInputs(
        int partition,
        InputPositions? stored,
        SpreadPipeline engine,
        InputFetcher fetcher,
        TransactionalWriter writer,
        ILogger logger
    )
    {
        _fetcher = fetcher;
        _queues = fetcher.Open(partition, stored);
        _savedProgress = Progress;

        var router = new QuoteRouter(partition, engine.Market, fetcher, _queues);
        _topicFeeds = Array.ConvertAll(_queues, FeedOf);
        if (stored is not null)
        {
            _missedWithdrawals = new MissedWithdrawalFeed(partition, _queues, engine.Market, fetcher, logger);
        }

        TopicFeed FeedOf(InputQueue queue) =>
            queue.Source.Topic.ByIssuer
                ? new QuoteFeed(queue, fetcher, router, writer, engine)
                : new SharedFeed(partition, queue, fetcher);
    }

    /// <summary>In the order that breaks ties in time.</summary>
    public IReadOnlyList<InputFeed> Feeds =>
        _missedWithdrawals is null ? _topicFeeds : [_missedWithdrawals, .. _topicFeeds];

    public IReadOnlyList<InputQueue> Queues => _queues;

    /// <summary>How many records have been passed.</summary>
    public long Processed => _topicFeeds.Sum(feed => feed.Processed);

    public long Lag => _queues.Sum(queue => queue.Lag);

    public bool IsCaughtUp =>
        _missedWithdrawals is not { HasEnded: false } && _queues.All(queue => queue.Lag == 0 && !queue.IsStarved);

    /// <summary>Whether the last checkpoint no longer says how far the inputs have got, or which they are.</summary>
    public bool HasAdvanced => Progress != _savedProgress || Array.Exists(_queues, queue => queue.Check.HasChanged);

    /// <summary>A count that rises whenever an input is passed.</summary>
    private long Progress => _queues.Sum(queue => queue.Next) + (_missedWithdrawals?.Processed ?? 0);

    public void PassMarkers() => Array.ForEach(_queues, queue => queue.PassMarkers());

    public void NoteSaved()
    {
        _savedProgress = Progress;
        Array.ForEach(_queues, queue => queue.Check.HasChanged = false);
    }

    /// <summary>Null when the partition has nothing to do, or can do it.</summary>
    public StallCause? FindStallCause() =>
        IsCaughtUp
            ? null
            : _queues
                .Concat(_fetcher.BondDirectory.Queues)
                .Select(StallCauseIn)
                .FirstOrDefault(cause => cause is not null);

    public void Dispose() => _fetcher.Close(_queues);

    private StallCause? StallCauseIn(InputQueue queue)
    {
        var source = queue.Source;
        if (queue.IsStarved)
        {
            return StallCause.Records(_fetcher.TopicSet, source.TopicPartition, source.Position, source.End);
        }

        var awaitsSchema = !queue.IsEmpty && !queue.TryDecodeHead(_fetcher.Decoder);
        return awaitsSchema ? StallCause.Registry(_fetcher.TopicSet, queue.HeadRecord) : null;
    }
}
