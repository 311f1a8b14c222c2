using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Longstaff;

/// <summary>
/// A bond of up to ten years on one curve, as weights on the <see cref="Grid"/>, with the yield that the model should
/// give it.
/// </summary>
internal sealed class GridBond
{
    private Grid _cashWeights;
    private Grid _recoveryWeights;

    public GridBond(SettledBond bond, GridCurve curve, double yield)
    {
        Resolve(bond, curve);
        Yield = yield;
    }

    public SettledBond Bond { get; private set; }

    public DiscountCurve Curve { get; private set; }

    public DateOnly TradeDate { get; private set; }

    /// <summary>The market's street yield, as a fraction.</summary>
    public double Yield { get; set; }

    /// <summary>Works out the weights again, in place, so that a new curve or date allocates nothing.</summary>
    [MemberNotNull(nameof(Bond), nameof(Curve))]
    public void Resolve(SettledBond bond, GridCurve curve)
    {
        Bond = bond;
        Curve = curve.Curve;
        TradeDate = bond.Settlement.AddDays(-curve.LagDays);
        _cashWeights = curve.CashWeights(bond);
        _recoveryWeights = BondTerms.Face * curve.IntegralWeights(bond.YearsToMaturity);
    }

    /// <summary>The model's yield less the market's, and its first two derivatives in γ.</summary>
    /// <param name="riskyDiscount">Survival times the liquidity discount.</param>
    /// <param name="recoveryFlow">The share of face recovered a year: the recovery rate times the hazard rate.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ValueAndDerivatives YieldError(in Grid riskyDiscount, in Grid recoveryFlow)
    {
        var values = riskyDiscount * (_cashWeights + (recoveryFlow * _recoveryWeights));
        var valuesTimesYears = values * Grid.Times;
        var valuesTimesSquaredYears = valuesTimesYears * Grid.Times;
        return YieldError(values.Sum(), valuesTimesYears.Sum(), valuesTimesSquaredYears.Sum());
    }

    /// <summary>The model's yield less the market's, and its first two derivatives in γ.</summary>
    /// <param name="price">The model's dirty price, which is a sum of present values.</param>
    /// <param name="firstMoment">The sum of those values times their years.</param>
    /// <param name="secondMoment">The sum of those values times their squared years.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ValueAndDerivatives YieldError(double price, double firstMoment, double secondMoment)
    {
        var yield = Bond.ApproximateYield(price);

        // In γ, the first derivative of ln(price) is minus the mean time of its parts, and the second is the variance.
        var inversePrice = 1 / price;
        var mean = firstMoment * inversePrice;
        var variance = (secondMoment * inversePrice) - (mean * mean);

        // The yield's derivatives are in ln(price), and the chain rule turns them into derivatives in γ.
        return new ValueAndDerivatives(
            Value: yield.Value - Yield,
            FirstDerivative: -yield.FirstDerivative * mean,
            SecondDerivative: (yield.SecondDerivative * mean * mean) + (yield.FirstDerivative * variance)
        );
    }
}
