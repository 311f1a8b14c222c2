using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace CreditStream.Engine.Memory;

/// <summary>The hash of an id in an <see cref="IdIndex{T}"/>.</summary>
internal static class IdHash
{
    /// <summary>
    /// It differs in each process, so that no feed can choose ids that collide. Nothing enumerates an index, so no
    /// result depends on it.
    /// </summary>
    private static readonly long Seed = HashCode.Combine(0);

    public static int Of(string id) => (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()), Seed);
}
