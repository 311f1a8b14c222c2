using CreditStream.Application.Monitoring;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;
using CreditStream.Kafka.Transactions;

namespace CreditStream.Application.Workers;

/// <summary>What all of a worker's partitions share.</summary>
internal sealed record WorkerContext(
    WorkerOptions Options,
    TopicSet TopicSet,
    InputFetcher Fetcher,
    TransactionalWriter Writer,
    StateCodec Codec,
    WorkerMetrics Metrics,
    TimeProvider Clock,
    ILogger Logger
);
