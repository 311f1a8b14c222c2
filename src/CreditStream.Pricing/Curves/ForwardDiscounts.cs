using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing.Curves;

/// <summary>A curve's discount factors as seen from a later start, such as a settlement date: D(s + t)/D(s).</summary>
internal readonly struct ForwardDiscounts(DiscountCurve curve, double startYears)
{
    private readonly double _logDiscountAtStart = curve.LogDiscounts.At(startYears);

    public DiscountCurve Curve { get; } = curve;

    /// <summary>The time s from the curve's date to the start.</summary>
    public double StartYears { get; } = startYears;

    /// <summary>The factors for four times, counted in years from the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> At(Vector256<double> years) =>
        Curve.Discounts(Vector256.Create(StartYears) + years, _logDiscountAtStart);
}
