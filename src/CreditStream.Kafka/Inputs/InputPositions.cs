using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>
/// How far a partition's stored state has got in each input, and which topics those offsets belong to.
/// </summary>
internal sealed record InputPositions(
    IReadOnlyDictionary<TopicPartitionId, long> Offsets,
    IReadOnlyDictionary<TopicPartitionId, InputIdentity> Identities
);
