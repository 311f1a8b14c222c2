namespace CreditStream.Models.CommonFactor;

/// <summary>An issuer's change over one or more buckets of time, shared equally between them.</summary>
/// <remarks>Hundreds of these are kept for each issuer, and floats halve the memory that the amounts take.</remarks>
/// <param name="LastBucket">The bucket in which the change was seen.</param>
/// <param name="Buckets">The number of buckets that it covers.</param>
/// <param name="DefaultBp">Each bucket's part of the change in default intensity.</param>
/// <param name="LiquidityBp">Each bucket's part of the change in liquidity spread.</param>
internal readonly record struct SpreadChange(int LastBucket, int Buckets, float DefaultBp, float LiquidityBp)
{
    public int FirstBucket => LastBucket - Buckets + 1;

    public static SpreadChange Between(SpreadLevels from, SpreadLevels to, int lastBucket, int buckets)
    {
        var defaultBp = (to.DefaultBp - from.DefaultBp) / buckets;
        var liquidityBp = (to.LiquidityBp - from.LiquidityBp) / buckets;
        return new SpreadChange(lastBucket, buckets, (float)defaultBp, (float)liquidityBp);
    }
}
