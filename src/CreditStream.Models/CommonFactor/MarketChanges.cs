namespace CreditStream.Models.CommonFactor;

/// <summary>All issuers' changes in the latest buckets of time, kept in a ring buffer.</summary>
/// <remarks>
/// A bucket is never sealed, so issuers can arrive in any order. Its mean is over those that have reported.
/// </remarks>
internal sealed class MarketChanges(int capacity)
{
    private readonly Slot[] _slots = new Slot[capacity];

    /// <summary>The changes in default intensity. A bucket that is not in the ring has none.</summary>
    public CrossSection Default(int bucket) => Find(bucket).Default;

    /// <summary>The changes in liquidity spread. A bucket that is not in the ring has none.</summary>
    public CrossSection Liquidity(int bucket) => Find(bucket).Liquidity;

    public void Add(SpreadChange change)
    {
        for (var bucket = change.FirstBucket; bucket <= change.LastBucket; bucket++)
        {
            ref var slot = ref _slots[IndexOf(bucket)];
            var holdsLaterBucket = slot.Bucket > bucket && slot.Default.Count != 0;
            if (!holdsLaterBucket)
            {
                var sameBucket = Find(bucket);
                var defaults = sameBucket.Default.With(change.DefaultBp);
                var liquidity = sameBucket.Liquidity.With(change.LiquidityBp);
                slot = new Slot(bucket, defaults, liquidity);
            }
        }
    }

    /// <summary>Takes back a change that was added, from those of its buckets that are still in the ring.</summary>
    public void Remove(SpreadChange change)
    {
        for (var bucket = change.FirstBucket; bucket <= change.LastBucket; bucket++)
        {
            ref var slot = ref _slots[IndexOf(bucket)];
            if (slot.Bucket == bucket)
            {
                var defaults = slot.Default.Without(change.DefaultBp);
                var liquidity = slot.Liquidity.Without(change.LiquidityBp);
                slot = new Slot(bucket, defaults, liquidity);
            }
        }
    }

    private Slot Find(int bucket)
    {
        var slot = _slots[IndexOf(bucket)];
        return slot.Bucket == bucket ? slot : default;
    }

    /// <summary>Buckets before 1970 are negative, and so is their remainder.</summary>
    private int IndexOf(int bucket)
    {
        var remainder = bucket % _slots.Length;
        return remainder < 0 ? remainder + _slots.Length : remainder;
    }

    private readonly record struct Slot(int Bucket, CrossSection Default, CrossSection Liquidity);
}
