namespace CreditStream.Models.CommonFactor;

/// <summary>One issuer's recent changes on one <see cref="TimeGrid"/>.</summary>
internal sealed class ChangeHistory
{
    private readonly Queue<SpreadChange> _finished = new();

    /// <summary>The levels from which the current change is measured.</summary>
    private SpreadLevels _startLevels;

    /// <summary>The bucket of the latest observation, or null before the first.</summary>
    public int? LatestBucket { get; private set; }

    public SpreadLevels LatestLevels { get; private set; }

    /// <summary>
    /// The change into the latest bucket, which further observations in that bucket revise. There is none just after
    /// the issuer has joined, or after a long gap.
    /// </summary>
    public SpreadChange? Current { get; private set; }

    /// <summary>The changes that are still kept, oldest first.</summary>
    public IEnumerable<SpreadChange> Changes => Current is { } current ? _finished.Append(current) : _finished;

    /// <summary>Finishes the current change, and starts the next unless the gap is too long.</summary>
    public void StartBucket(int bucket, int maxGapBuckets)
    {
        if (Current is { } finished)
        {
            _finished.Enqueue(finished);
        }

        Current = null;
        if (LatestBucket is { } previous && bucket - previous <= maxGapBuckets)
        {
            Current = new SpreadChange(bucket, Buckets: bucket - previous, DefaultBp: 0, LiquidityBp: 0);
        }

        LatestBucket = bucket;
        _startLevels = LatestLevels;
    }

    /// <summary>Takes the newest levels in the latest bucket.</summary>
    public void Update(SpreadLevels levels)
    {
        LatestLevels = levels;
        if (Current is { } current)
        {
            Current = SpreadChange.Between(_startLevels, levels, current.LastBucket, current.Buckets);
        }
    }

    /// <summary>Forgets the finished changes that end in or before a bucket.</summary>
    public void ForgetThrough(int bucket)
    {
        while (_finished.TryPeek(out var oldest) && oldest.LastBucket <= bucket)
        {
            _finished.Dequeue();
        }
    }
}
