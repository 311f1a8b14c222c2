using System.IO.Hashing;
using CreditStream.Kafka.Clients;

namespace CreditStream.Kafka.State;

/// <summary>A record's offset, and a hash of its timestamp, key and value.</summary>
internal readonly record struct RecordDigest(long Offset, long Hash)
{
    public static RecordDigest Of(FetchedRecord record)
    {
        // Each part seeds the hash of the next, so the three need not be copied together.
        var keyHash = (long)XxHash3.HashToUInt64(record.Key, seed: record.TimestampMs);
        var hash = (long)XxHash3.HashToUInt64(record.Value, seed: keyHash);
        return new RecordDigest(record.Offset, hash);
    }
}
