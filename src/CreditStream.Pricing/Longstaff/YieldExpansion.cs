using System.Runtime.CompilerServices;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Pricing.Longstaff;

/// <summary>
/// A bond's model yield less its market yield, to second order in the intensity λ and the liquidity premium γ around
/// one point. Rates are fractions.
/// </summary>
internal readonly record struct YieldExpansion(
    double Error,
    double ByGamma,
    double ByIntensity,
    double ByGammaTwice,
    double ByIntensityTwice,
    double ByBoth
)
{
    /// <summary>The error and its derivatives in γ, at the point's own γ and a nearby λ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ValueAndDerivatives At(double intensityOffset) =>
        new(
            Value: Error + (intensityOffset * (ByIntensity + (0.5 * intensityOffset * ByIntensityTwice))),
            FirstDerivative: ByGamma + (intensityOffset * ByBoth),
            SecondDerivative: ByGammaTwice
        );
}
