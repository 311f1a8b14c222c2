using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>Whom a worker's inputs tell of what is worth counting.</summary>
/// <param name="QuoteTaken">Given Kafka's timestamp on each quote, in milliseconds since 1970.</param>
/// <param name="QuoteForwarded">Given the kind of each quote that is sent on to its issuer's partition.</param>
/// <param name="OffsetsLost">Given how many offsets of a topic the broker deleted before they were read.</param>
internal sealed record InputMetrics(
    Action<long> QuoteTaken,
    Action<EventKind> QuoteForwarded,
    Action<Topic, long> OffsetsLost
);
