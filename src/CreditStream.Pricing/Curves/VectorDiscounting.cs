using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing.Curves;

/// <summary>Reads a curve at four times at once.</summary>
internal static class VectorDiscounting
{
    /// <summary>Four discount factors, each divided by one whose logarithm is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Discounts(this DiscountCurve curve, Vector256<double> years, double logDivisor)
    {
        var logDiscounts = curve.LogDiscounts.At(years);
        return Vector256.Exp(logDiscounts - Vector256.Create(logDivisor));
    }
}
