using System.Buffers.Binary;
using System.Text;

namespace CreditStream.Kafka.Topics;

/// <summary>Which partition owns an issuer: the one that Java clients choose for its id as a key.</summary>
internal static class Routing
{
    // These are the constants of MurmurHash2 as Kafka's default partitioner uses it.
    private const uint Multiplier = 0x5bd1e995;
    private const uint Seed = 0x9747b28c;

    /// <summary>Java clients make the hash positive by dropping its sign bit.</summary>
    private const uint WithoutSignBit = 0x7fffffff;

    private const int MaxStackBytes = 512;

    public static int PartitionOf(string issuer, int partitions)
    {
        var maxLength = Encoding.UTF8.GetMaxByteCount(issuer.Length);
        var buffer = maxLength <= MaxStackBytes ? stackalloc byte[maxLength] : new byte[maxLength];
        var length = Encoding.UTF8.GetBytes(issuer, buffer);
        var hash = (int)(Murmur2(buffer[..length]) & WithoutSignBit);
        return hash % partitions;
    }

    private static uint Murmur2(ReadOnlySpan<byte> key)
    {
        var hash = Seed ^ (uint)key.Length;
        var rest = key;
        while (rest.Length >= sizeof(uint))
        {
            var word = BinaryPrimitives.ReadUInt32LittleEndian(rest);
            word *= Multiplier;
            word ^= word >> 24;
            word *= Multiplier;
            hash *= Multiplier;
            hash ^= word;
            rest = rest[sizeof(uint)..];
        }

        if (!rest.IsEmpty)
        {
            for (var i = 0; i < rest.Length; i++)
            {
                hash ^= (uint)rest[i] << (8 * i);
            }

            hash *= Multiplier;
        }

        hash ^= hash >> 13;
        hash *= Multiplier;
        hash ^= hash >> 15;
        return hash;
    }
}
