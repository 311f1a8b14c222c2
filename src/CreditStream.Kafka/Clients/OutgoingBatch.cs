using System.Buffers;
using Confluent.Kafka;

namespace CreditStream.Kafka.Clients;

/// <summary>Records that wait for the producer, with their bytes copied into one buffer.</summary>
/// <remarks>If their own arrays waited, each garbage collection would have thousands of them to move.</remarks>
internal sealed class OutgoingBatch
{
    private const int MaxRecords = 512;

    /// <summary>Records can be large, so their count alone would not bound the memory.</summary>
    private const int MaxBytes = 200_000;

    private readonly List<Entry> _entries = [];
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public bool IsEmpty => _entries.Count == 0;

    public bool IsFull => _entries.Count >= MaxRecords || _bytes.WrittenCount >= MaxBytes;

    public void Add(in OutgoingRecord record)
    {
        _entries.Add(new Entry(record.Partition, record.Key?.Length, record.Value?.Length, record.IsForwarded));
        _bytes.Write(record.Key);
        _bytes.Write(record.Value);
    }

    /// <summary>Hands out the records in order, and leaves the batch empty.</summary>
    /// <param name="keys">Lends the arrays for the keys.</param>
    /// <param name="values">Lends the arrays for the values.</param>
    /// <param name="take">Must be done with each record's arrays when it returns.</param>
    public void Drain(LentArrays keys, LentArrays values, Action<OutgoingRecord> take)
    {
        var rest = _bytes.WrittenSpan;
        foreach (var entry in _entries)
        {
            var key = TakeBytes(ref rest, entry.KeyLength, keys);
            var value = TakeBytes(ref rest, entry.ValueLength, values);
            take(new OutgoingRecord(entry.Partition, key, value, entry.IsForwarded));
        }

        _entries.Clear();
        _bytes.ResetWrittenCount();
    }

    private static byte[]? TakeBytes(ref ReadOnlySpan<byte> rest, int? length, LentArrays arrays)
    {
        if (length is not { } count)
        {
            return null;
        }

        var copy = arrays.Holding(rest[..count]);
        rest = rest[count..];
        return copy;
    }

    /// <summary>A length is null where the record has no key or no value.</summary>
    private readonly record struct Entry(TopicPartition Partition, int? KeyLength, int? ValueLength, bool IsForwarded);
}
