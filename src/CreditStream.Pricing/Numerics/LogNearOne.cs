using System.Runtime.CompilerServices;

namespace CreditStream.Pricing.Numerics;

/// <summary>The natural logarithm by a series, good to 1e-10 from about 0.56 to 1.78.</summary>
/// <remarks>It is for loops that hold vectors in registers, where a call to Math.Log would spill them.</remarks>
internal static class LogNearOne
{
    /// <summary>Below this size of z, the terms left out come to less than 1e-10.</summary>
    private const double MaxZ = 0.28;

    /// <summary>Sums ln x = 2·atanh z = 2(z + z³/3 + … + z¹⁵/15), where z = (x − 1)/(x + 1).</summary>
    /// <returns>Whether x is near enough to 1 for the result to be accurate.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCompute(double x, out double log)
    {
        var z = (x - 1) / (x + 1);
        var z2 = z * z;
        var z4 = z2 * z2;

        // Estrin's scheme takes the terms in pairs, which the processor can work on side by side.
        var firstPair = 2 + (z2 * (2.0 / 3));
        var secondPair = (2.0 / 5) + (z2 * (2.0 / 7));
        var thirdPair = (2.0 / 9) + (z2 * (2.0 / 11));
        var fourthPair = (2.0 / 13) + (z2 * (2.0 / 15));
        log = z * (firstPair + (z4 * secondPair) + (z4 * z4 * (thirdPair + (z4 * fourthPair))));
        return Math.Abs(z) < MaxZ;
    }
}
