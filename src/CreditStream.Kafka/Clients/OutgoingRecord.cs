using Confluent.Kafka;

namespace CreditStream.Kafka.Clients;

/// <summary>A record on its way to a producer. A null value is a tombstone.</summary>
internal readonly record struct OutgoingRecord(TopicPartition Partition, byte[]? Key, byte[]? Value, bool IsForwarded);
