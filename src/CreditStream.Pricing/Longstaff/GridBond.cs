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
        return Misfit(values.Sum(), timed.Sum(), (timed * Grid.Times).Sum());
    }

    /// <summary>The same from the model's price, and the sums of its parts times their years and their squared years.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Local Misfit(double price, double timed, double timedTwice)
    {
        // In γ, ln(price) falls by the mean time of its parts and bends by the variance.
        var (yield, perPrice) = (Bond.RoughYield(price), 1 / price);
        var mean = timed * perPrice;
        return new Local(
            yield.Value - Yield,
            -yield.Slope * mean,
            (yield.Bend * mean * mean) + (yield.Slope * ((timedTwice * perPrice) - (mean * mean)))
        );
    }
}
