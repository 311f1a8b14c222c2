using System.Buffers.Binary;

namespace CreditStream.Kafka.Messages;

/// <summary>The two headers that name an Avro message's schema.</summary>
internal static class Framing
{
    public const int SingleObjectLength = 10;
    public const int RegistryLength = 5;

    private static ReadOnlySpan<byte> SingleObjectMarker => [0xC3, 0x01];

    private static ReadOnlySpan<byte> RegistryMarker => [0x00];

    /// <summary>Avro's single-object encoding: its marker, then the schema's fingerprint.</summary>
    public static byte[] SingleObject(long fingerprint)
    {
        var header = new byte[SingleObjectLength];
        SingleObjectMarker.CopyTo(header);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(SingleObjectMarker.Length), fingerprint);
        return header;
    }

    /// <summary>Confluent's framing: its marker, then the schema's id in the registry.</summary>
    public static byte[] Registry(int schemaId)
    {
        var header = new byte[RegistryLength];
        RegistryMarker.CopyTo(header);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(RegistryMarker.Length), schemaId);
        return header;
    }

    /// <summary>Null for a message that is not in single-object encoding.</summary>
    public static long? FingerprintOf(ReadOnlySpan<byte> message)
    {
        if (message.Length < SingleObjectLength || !message.StartsWith(SingleObjectMarker))
        {
            return null;
        }

        return BinaryPrimitives.ReadInt64LittleEndian(message[SingleObjectMarker.Length..]);
    }

    /// <summary>Null for a message that is not in Confluent's framing.</summary>
    public static int? SchemaIdOf(ReadOnlySpan<byte> message)
    {
        if (message.Length < RegistryLength || !message.StartsWith(RegistryMarker))
        {
            return null;
        }

        return BinaryPrimitives.ReadInt32BigEndian(message[RegistryMarker.Length..]);
    }
}
