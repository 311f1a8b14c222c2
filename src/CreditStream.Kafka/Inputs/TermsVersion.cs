using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>One version of a bond's terms in the <c>bonds</c> topic.</summary>
/// <param name="Bond">The terms.</param>
/// <param name="Owner">The partition of the bond's issuer.</param>
/// <param name="Source">The partition of the topic that has the record.</param>
/// <param name="Offset">The record's offset there.</param>
internal sealed record TermsVersion(Bond Bond, int Owner, TopicPartitionId Source, long Offset)
{
    public TermsVersion? Previous { get; set; }
}
