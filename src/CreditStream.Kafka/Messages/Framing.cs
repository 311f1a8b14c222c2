using System.Buffers.Binary;

namespace CreditStream.Kafka;

/// <summary>The two headers that name an Avro message's schema.</summary>
internal static class Framing
{
    public const int SingleObjectLength = 10;
    public const int RegistryLength = 5;

    /// <summary>Avro's single-object encoding: C3 01, then the schema's fingerprint.</summary>
    public static byte[] SingleObject(long fingerprint)
    {
        byte[] header = [0xC3, 0x01, .. new byte[8]];
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(2), fingerprint);
        return header;
    }

    /// <summary>Confluent's framing: a zero byte, then the schema's id in the registry.</summary>
    public static byte[] Registry(int schemaId)
    {
        var header = new byte[RegistryLength];
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(1), schemaId);
        return header;
    }

    public static long? FingerprintOf(ReadOnlySpan<byte> message) =>
        message is [0xC3, 0x01, ..] && message.Length >= SingleObjectLength
            ? BinaryPrimitives.ReadInt64LittleEndian(message[2..])
            : null;

    public static int? SchemaIdOf(ReadOnlySpan<byte> message) =>
        message is [0, ..] && message.Length >= RegistryLength
            ? BinaryPrimitives.ReadInt32BigEndian(message[1..])
            : null;
}
