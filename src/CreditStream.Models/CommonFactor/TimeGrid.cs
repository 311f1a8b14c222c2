namespace CreditStream.Models.CommonFactor;

/// <summary>
/// Compares issuers with the market in equal buckets of time. An issuer's change is shared equally between the buckets
/// since it was last seen.
/// </summary>
/// <param name="interval">The length of a bucket.</param>
/// <param name="windowBuckets">The number of buckets that an issuer's changes are kept for.</param>
/// <param name="maxGapBuckets">A change over more buckets than this is left out.</param>
internal sealed class TimeGrid(TimeSpan interval, int windowBuckets, int maxGapBuckets)
{
    /// <summary>Telling the factor from issuers' own shocks takes a pair of peers, besides the issuer.</summary>
    private const int MinIssuersInBucket = 3;

    /// <summary>The oldest change in the window can reach back by a whole gap before it.</summary>
    private readonly MarketChanges _market = new(windowBuckets + maxGapBuckets);

    public int BucketOf(DateTime time) => (int)((time - DateTime.UnixEpoch).Ticks / interval.Ticks);

    /// <summary>Records an issuer's levels, both in its own history and in the market's changes.</summary>
    public void Observe(ChangeHistory history, DateTime time, SpreadLevels levels)
    {
        var bucket = BucketOf(time);
        if (bucket != history.LatestBucket)
        {
            history.StartBucket(bucket, maxGapBuckets);
            history.ForgetThrough(bucket - windowBuckets);
        }
        else if (history.Current is { } outdated)
        {
            _market.Remove(outdated);
        }

        history.Update(levels);
        if (history.Current is { } current)
        {
            _market.Add(current);
        }
    }

    public FactorLoadings Loadings(string key, ChangeHistory history)
    {
        var changes = history.Changes.Where(HasPeersThroughout).ToList();
        var defaultLoading = LoadingEstimator.Loading(changes, change => change.DefaultBp, _market.Default);
        var liquidityLoading = LoadingEstimator.Loading(changes, change => change.LiquidityBp, _market.Liquidity);
        return new FactorLoadings(key, defaultLoading, liquidityLoading, changes.Count, interval);
    }

    /// <summary>
    /// The other issuers' mean change in liquidity spread over a range of buckets, and how many of them cover its last
    /// bucket. The range is cut to the window.
    /// </summary>
    public (double MoveBp, int Peers) PeerMove(ChangeHistory? own, int firstBucket, int lastBucket)
    {
        var ownChanges = own?.Changes ?? [];
        var windowStart = lastBucket - windowBuckets + 1;
        var start = Math.Max(StartOfChangeCovering(ownChanges, firstBucket), windowStart);

        var peersByBucket = Enumerable.Range(start, lastBucket - start + 1).Select(_market.Liquidity).ToArray();
        foreach (var change in ownChanges)
        {
            var overlapStart = Math.Max(change.FirstBucket, start);
            var overlapEnd = Math.Min(change.LastBucket, lastBucket);
            for (var bucket = overlapStart; bucket <= overlapEnd; bucket++)
            {
                peersByBucket[bucket - start] = peersByBucket[bucket - start].Without(change.LiquidityBp);
            }
        }

        var moveBp = peersByBucket.Where(peers => peers.Count > 0).Sum(peers => peers.Mean);
        var peersAtEnd = Math.Max(peersByBucket[^1].Count, 0);
        return (moveBp, peersAtEnd);
    }

    /// <summary>
    /// An issuer's change arose at some time since it was last seen, so a period that starts within a change takes in
    /// all of it. A Monday's change, for example, takes in the weekend.
    /// </summary>
    private static int StartOfChangeCovering(IEnumerable<SpreadChange> changes, int bucket)
    {
        var start = bucket;
        foreach (var change in changes)
        {
            if (change.LastBucket >= bucket)
            {
                start = Math.Min(start, change.FirstBucket);
            }
        }

        return start;
    }

    private bool HasPeersThroughout(SpreadChange change)
    {
        var buckets = Enumerable.Range(change.FirstBucket, change.Buckets);
        return buckets.All(bucket => _market.Default(bucket).Count >= MinIssuersInBucket);
    }
}
