using System.Buffers.Binary;
using System.Text;

namespace CreditStream.Kafka;

/// <summary>Which partition owns an issuer: the one that Java clients choose for its id as a key.</summary>
internal static class Routing
{
    private const uint Multiplier = 0x5bd1e995;
    private const uint Seed = 0x9747b28c;

    public static int PartitionOf(string issuer, int partitions)
    {
        var room = Encoding.UTF8.GetMaxByteCount(issuer.Length);
        var key = room <= 512 ? stackalloc byte[room] : new byte[room];
        return (int)(Murmur2(key[..Encoding.UTF8.GetBytes(issuer, key)]) & 0x7fffffff) % partitions;
    }

    private static uint Murmur2(ReadOnlySpan<byte> key)
    {
        var hash = Seed ^ (uint)key.Length;
        for (; key.Length >= 4; key = key[4..])
        {
            var word = BinaryPrimitives.ReadUInt32LittleEndian(key) * Multiplier;
            hash = (hash * Multiplier) ^ ((word ^ (word >> 24)) * Multiplier);
        }

        for (var i = 0; i < key.Length; i++)
        {
            hash ^= (uint)key[i] << (8 * i);
        }

        hash *= key.IsEmpty ? 1 : Multiplier;
        hash = (hash ^ (hash >> 13)) * Multiplier;
        return hash ^ (hash >> 15);
    }
}
