using CreditStream.Engine.Curves;

namespace CreditStream.Engine.Bonds;

/// <summary>
/// A bond's cash flows to one redemption date, with its riskless twins' yields on the last curves used.
/// </summary>
internal struct Workout(SettledBond? settled)
{
    private TwinYield _benchmarkTwin;
    private TwinYield _swapTwin;

    /// <summary>Null when the trade would settle on or after that date.</summary>
    public SettledBond? Settled { get; } = settled;

    public Rate TwinYieldOn(CurveVersion curve, DateOnly tradeDate)
    {
        ref var twin = ref curve.Id.Kind == CurveKind.Benchmark ? ref _benchmarkTwin : ref _swapTwin;
        if (twin.CurveSerial != curve.Id.Serial)
        {
            var twinPrice = Settled!.DirtyPriceFromCurve(curve.Quote.Discount, tradeDate);
            twin = new TwinYield(curve.Id.Serial, Settled.YieldFromDirtyPrice(twinPrice));
        }

        return twin.Yield;
    }

    private readonly record struct TwinYield(long CurveSerial, Rate Yield);
}
