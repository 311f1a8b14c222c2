using CreditStream.Engine.Marks;

namespace CreditStream.Engine.Snapshots;

/// <summary>A mark in the one shape that the stored format has for bonds and CDS alike.</summary>
/// <param name="Time">The default stands for no quote.</param>
/// <param name="Quoted">A bond's mid, or a CDS's recovery.</param>
/// <param name="IsYield">Whether a bond's mid is a yield.</param>
/// <param name="SpreadBp">A bond's benchmark spread, or a CDS's premium. NaN stands for none.</param>
/// <param name="SecondBp">A bond's swap spread, or a CDS's premium before quanto. NaN stands for none.</param>
internal readonly record struct StoredMark(DateTime Time, double Quoted, bool IsYield, double SpreadBp, double SecondBp)
{
    /// <summary>
    /// A bond's mid when that was a spread. The other fields then hold its yield, which release 0.1.0 can use.
    /// </summary>
    public double? QuotedSpreadBp { get; init; }

    public static double ToNumber(BasisPoints? spread) => spread?.Bp ?? double.NaN;

    public static BasisPoints? ToSpread(double bp) => double.IsNaN(bp) ? null : new BasisPoints(bp);

    public static StoredMark Of(in BondMark mark)
    {
        if (!mark.Exists)
        {
            return default;
        }

        var isYield = mark.Type != QuoteType.Price;
        var stored = new StoredMark(mark.Time, mark.Mid, isYield, ToNumber(mark.Spread), ToNumber(mark.SwapSpread));
        if (mark.Type != QuoteType.Spread)
        {
            return stored;
        }

        return stored with
        {
            Quoted = mark.HasPrice ? mark.YieldOfSpreadPct : double.NaN,
            QuotedSpreadBp = mark.Mid,
        };
    }

    public static StoredMark Of(in CdsMark mark) =>
        mark.Exists
            ? new(mark.Time, mark.Recovery.Fraction, false, ToNumber(mark.Spread), ToNumber(mark.SpreadBeforeQuanto))
            : default;

    public BondMark ToBondMark()
    {
        if (Time == default)
        {
            return default;
        }

        var mark = new BondMark(Time, IsYield ? QuoteType.Yield : QuoteType.Price, Quoted)
        {
            Spread = ToSpread(SpreadBp),
            SwapSpread = ToSpread(SecondBp),
        };
        if (QuotedSpreadBp is not { } mid)
        {
            return mark;
        }

        return mark with
        {
            Type = QuoteType.Spread,
            Mid = mid,
            YieldOfSpreadPct = double.IsNaN(Quoted) ? 0 : Quoted,
        };
    }

    public CdsMark ToCdsMark()
    {
        if (Time == default)
        {
            return default;
        }

        return new CdsMark(Time, RecoveryRate.FromFraction(Quoted))
        {
            Spread = ToSpread(SpreadBp),
            SpreadBeforeQuanto = ToSpread(SecondBp),
        };
    }
}
