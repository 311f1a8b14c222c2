namespace CreditStream.Pricing;

/// <summary>A bond of up to ten years on one curve, as weights on the <see cref="Grid"/>, with the yield that the model should give it.</summary>
internal sealed class GridBond
{
    /// <summary>Curves have many small kinks in their first year, which matter too little to be worth a panel each.</summary>
    private const double NarrowestPanel = 0.45, WidestPanel = 2.05;

    // Three-point Gauss-Legendre on [0, 1].
    private static readonly double Offset = Math.Sqrt(0.15);

    private Grid _cash;
    private Grid _recovery;

    public GridBond(SettledBond bond, DiscountCurve curve, DateOnly tradeDate, double yield)
    {
        Resolve(bond, curve, tradeDate);
        Yield = yield;
    }

    public SettledBond Bond { get; private set; }

    public DiscountCurve Curve { get; private set; }

    public DateOnly TradeDate { get; private set; }

    public double Yield { get; set; }

    /// <summary>Works out the weights again.</summary>
    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(Bond), nameof(Curve))]
    public void Resolve(SettledBond bond, DiscountCurve curve, DateOnly tradeDate)
    {
        (Bond, Curve, TradeDate) = (bond, curve, tradeDate);
        var (lag, segment) = (tradeDate.YearsUntil(bond.Settlement), 0);
        var atSettlement = curve.LogDiscount(lag, ref segment);
        Grid cash = default, recovery = default;
        for (var i = 0; i < bond.Payments; i++)
        {
            cash += Grid.At(bond.YearsTo(i), bond.Cash(i) * Math.Exp(curve.LogDiscount(lag + bond.YearsTo(i), ref segment) - atSettlement));
        }

        segment = 0;
        for (double start = 0, end, life = bond.YearsTo(bond.Payments - 1); start < life; start = end)
        {
            end = Math.Min(Math.Min(life, start + WidestPanel), curve.KinkAfter(lag + start + NarrowestPanel) - lag);
            for (var side = -1; side <= 1; side++)
            {
                var time = start + ((end - start) * (0.5 + (side * Offset)));
                recovery += Grid.At(time, 100 * (end - start) * (side == 0 ? 8 : 5) / 18 * Math.Exp(curve.LogDiscount(lag + time, ref segment) - atSettlement));
            }
        }

        (_cash, _recovery) = (cash, recovery);
    }

    /// <summary>The model's yield less the market's, and its slope in γ.</summary>
    public (double Error, double Slope) Misfit(in Grid riskyDiscount, in Grid recoveryRate)
    {
        var values = riskyDiscount * (_cash + (recoveryRate * _recovery));
        var price = values.Sum();
        var (yield, perLogPrice) = Bond.RoughYield(price);
        return (yield - Yield, -perLogPrice * (values * Grid.Times).Sum() / price);
    }
}
