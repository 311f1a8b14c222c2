namespace CreditStream.Application;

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
