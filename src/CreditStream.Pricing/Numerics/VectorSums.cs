using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CreditStream.Pricing.Numerics;

/// <summary>Sums of vectors that give the same bits on every processor.</summary>
internal static class VectorSums
{
    /// <summary>Adds the four elements in one fixed order, which <c>Vector256.Sum</c> does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(this Vector256<double> vector)
    {
        var pair = vector.GetLower() + vector.GetUpper();
        return pair[0] + pair[1];
    }
}
