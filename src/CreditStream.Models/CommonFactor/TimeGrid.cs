namespace CreditStream.Models;

/// <summary>
/// The market's changes in a ring of equal buckets. An issuer's change is spread evenly over the buckets since it was last
/// seen. A bucket is never sealed, so issuers can arrive in any order, and its mean is over those that have reported.
/// </summary>
internal sealed class TimeGrid(TimeSpan interval, int window, int longestGap)
{
    private const int FewestSamples = 20;

    private readonly Slot[] _slots = new Slot[window + longestGap];

    public int BucketOf(DateTime time) => (int)((time - DateTime.UnixEpoch).Ticks / interval.Ticks);

    public void Observe(Trail trail, DateTime time, double defaultBp, double liquidityBp)
    {
        var bucket = BucketOf(time);
        if (bucket != trail.Bucket)
        {
            if (trail.Open is { } finished)
            {
                trail.Closed.Enqueue(finished);
            }

            while (trail.Closed.TryPeek(out var oldest) && oldest.Last <= bucket - window)
            {
                trail.Closed.Dequeue();
            }

            trail.Open = bucket - trail.Bucket is { } gap && gap <= longestGap ? new Move(bucket, gap, 0, 0) : null;
            (trail.Bucket, trail.Anchor) = (bucket, trail.Latest);
        }
        else if (trail.Open is { } revised)
        {
            Withdraw(revised);
        }

        trail.Latest = (defaultBp, liquidityBp);
        if (trail.Open is { Buckets: var buckets })
        {
            var move = new Move(
                bucket,
                buckets,
                (float)((defaultBp - trail.Anchor.DefaultBp) / buckets),
                (float)((liquidityBp - trail.Anchor.LiquidityBp) / buckets)
            );
            trail.Open = move;
            Post(move);
        }
    }

    public FactorLoadings Loadings(string key, Trail trail)
    {
        var usable = trail
            .Moves.Where(move =>
                Enumerable.Range(move.First, move.Buckets).All(bucket => Find(bucket).Default.Count > 2)
            )
            .ToList();
        return new FactorLoadings(
            key,
            Loading(usable, move => move.DefaultBp, slot => slot.Default),
            Loading(usable, move => move.LiquidityBp, slot => slot.Liquidity),
            usable.Count,
            interval
        );
    }

    /// <summary>The other issuers' mean liquidity change over a range of buckets, cut to the window, and how many of them cover its last.</summary>
    public (double MoveBp, int Peers) PeerMove(Trail? own, int first, int last)
    {
        // The issuer's change arose at some time since it was last seen, so a Monday's takes in the weekend.
        first = own?.Moves.Where(move => move.First < first && move.Last >= first).Min(move => (int?)move.First)
            ?? first;
        first = Math.Max(first, last - window + 1);
        var sections = Enumerable.Range(first, last - first + 1).Select(bucket => Find(bucket).Liquidity).ToArray();
        foreach (var move in own?.Moves ?? [])
        {
            for (var bucket = Math.Max(move.First, first); bucket <= Math.Min(move.Last, last); bucket++)
            {
                sections[bucket - first] = sections[bucket - first].Without(move.LiquidityBp);
            }
        }

        return (
            sections.Where(section => section.Count > 0).Sum(section => section.Mean),
            Math.Max(sections[^1].Count, 0)
        );
    }

    /// <summary>
    /// The correlation with the mean of the other issuers, which leaves out the issuer's own share. That mean still holds the
    /// others' own shocks, so the result is divided by the mean's correlation with the factor.
    /// </summary>
    private double? Loading(List<Move> moves, Func<Move, double> changeOf, Func<Slot, CrossSection> sectionOf)
    {
        double product = 0,
            ownSquares = 0,
            marketSquares = 0,
            shared = 0,
            total = 0;
        foreach (var move in moves)
        {
            double part = changeOf(move),
                market = 0;
            for (var bucket = move.First; bucket <= move.Last; bucket++)
            {
                var peers = sectionOf(Find(bucket)).Without(part);
                market += peers.Mean;
                shared += peers.MeanPairProduct;
                total += peers.Mean * peers.Mean;
            }

            var own = part * move.Buckets;
            product += own * market;
            ownSquares += own * own;
            marketSquares += market * market;
        }

        // Below this, in bp², what is left of the peers after taking the issuer out is rounding.
        const double Still = 1e-9;
        return moves.Count >= FewestSamples && ownSquares > Still && marketSquares > Still && shared > Still
            ? Math.Clamp(product / Math.Sqrt(ownSquares * marketSquares * shared / total), -1, 1)
            : null;
    }

    private void Post(Move move)
    {
        for (var bucket = move.First; bucket <= move.Last; bucket++)
        {
            ref var slot = ref SlotOf(bucket);
            if (slot.Bucket <= bucket || slot.Default.Count == 0)
            {
                var held = Find(bucket);
                slot = new Slot(bucket, held.Default.With(move.DefaultBp), held.Liquidity.With(move.LiquidityBp));
            }
        }
    }

    private void Withdraw(Move move)
    {
        for (var bucket = move.First; bucket <= move.Last; bucket++)
        {
            ref var slot = ref SlotOf(bucket);
            if (slot.Bucket == bucket)
            {
                slot = new Slot(bucket, slot.Default.Without(move.DefaultBp), slot.Liquidity.Without(move.LiquidityBp));
            }
        }
    }

    private Slot Find(int bucket) => SlotOf(bucket) is var slot && slot.Bucket == bucket ? slot : default;

    private ref Slot SlotOf(int bucket) => ref _slots[((bucket % _slots.Length) + _slots.Length) % _slots.Length];

    private readonly record struct Slot(int Bucket, CrossSection Default, CrossSection Liquidity);
}
