using System.Runtime.CompilerServices;

namespace CreditStream.Pricing;

/// <summary>A bond of up to ten years on one curve, as weights on the <see cref="Grid"/>, with the yield that the model should give it.</summary>
internal sealed class GridBond
{
    private Grid _cash;
    private Grid _recovery;

    public GridBond(SettledBond bond, GridCurve curve, double yield)
    {
        Resolve(bond, curve);
        Yield = yield;
    }

    public SettledBond Bond { get; private set; }

    public DiscountCurve Curve { get; private set; }

    public DateOnly TradeDate { get; private set; }

    public double Yield { get; set; }

    /// <summary>Works out the weights again.</summary>
    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(Bond), nameof(Curve))]
    public void Resolve(SettledBond bond, GridCurve curve)
    {
        (Bond, Curve, TradeDate) = (bond, curve.Curve, bond.Settlement.AddDays(-curve.LagDays));
        _cash = curve.Cash(bond);
        _recovery = 100 * curve.IntegralTo(bond.YearsTo(bond.Payments - 1));
    }

    /// <summary>The model's yield less the market's, and its first two derivatives in γ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Local Misfit(in Grid riskyDiscount, in Grid recoveryRate)
    {
        var values = riskyDiscount * (_cash + (recoveryRate * _recovery));
        var timed = values * Grid.Times;
        var price = values.Sum();
        var yield = Bond.RoughYield(price);

        // In γ, ln(price) falls by the mean time of its cash and bends by the variance.
        var perPrice = 1 / price;
        var (mean, meanSquare) = (timed.Sum() * perPrice, (timed * Grid.Times).Sum() * perPrice);
        return new Local(yield.Value - Yield, -yield.Slope * mean, (yield.Bend * mean * mean) + (yield.Slope * (meanSquare - (mean * mean))));
    }
}
