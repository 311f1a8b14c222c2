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
    public static double ToNumber(BasisPoints? spread) => spread?.Bp ?? double.NaN;

    public static BasisPoints? ToSpread(double bp) => double.IsNaN(bp) ? null : new BasisPoints(bp);

    public static StoredMark Of(in BondMark mark) =>
        mark.Exists
            ? new(mark.Time, mark.Mid, mark.Type == QuoteType.Yield, ToNumber(mark.Spread), ToNumber(mark.SwapSpread))
            : default;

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

        return new BondMark(Time, IsYield ? QuoteType.Yield : QuoteType.Price, Quoted)
        {
            Spread = ToSpread(SpreadBp),
            SwapSpread = ToSpread(SecondBp),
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
