using System.Reflection;
using Confluent.Kafka;

namespace CreditStream.Kafka.Groups;

/// <summary>Tells whether a consumer has been admitted to its group.</summary>
/// <remarks>
/// Under the consumer protocol nothing public says so: the member makes up its own id, and one that is given no
/// partitions gets no callback. Only its epoch shows it, which Confluent.Kafka keeps in the group metadata but does
/// not expose. <c>MembershipTests</c> fails if a new version of the library keeps it elsewhere.
/// </remarks>
internal static class GroupEpoch
{
    /// <summary>librdkafka serializes the metadata as this mark, then the epoch in the machine's byte order.</summary>
    private static ReadOnlySpan<byte> Mark => "CGMDv2:"u8;

    public static bool HasJoined(IConsumer<byte[]?, byte[]?> member)
    {
        var epoch = EpochIn(member.ConsumerGroupMetadata);
        return epoch > 0 && !string.IsNullOrEmpty(member.MemberId);
    }

    private static int EpochIn(IConsumerGroupMetadata metadata)
    {
        var field = metadata.GetType().GetField("serializedMetadata", BindingFlags.Instance | BindingFlags.NonPublic);
        var serialized = field?.GetValue(metadata) as byte[];
        if (serialized is null || !serialized.AsSpan().StartsWith(Mark))
        {
            throw new NotSupportedException("This version of Confluent.Kafka keeps its group metadata in a new form.");
        }

        return BitConverter.ToInt32(serialized, Mark.Length);
    }
}
