using System.Reactive.Concurrency;
using CreditStream.Application.Pipeline;
using CreditStream.Formats.Mappings;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Kafka.Transactions;

namespace CreditStream.Application.Workers;

/// <summary>How a worker runs.</summary>
internal sealed record WorkerOptions
{
    public EngineSettings Engine { get; init; } = new();

    public BasisSettings Basis { get; init; } = new();

    public IssuerNames Names { get; init; } = IssuerNames.None;

    public OutputFormat OutputFormat { get; init; }

    /// <summary>The least time between two commits. Results become visible when their transaction commits.</summary>
    public TimeSpan CommitInterval { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The user's own choice. Null leaves it to <see cref="TransactionTimeout"/>.</summary>
    public TimeSpan? FixedTransactionTimeout { get; init; }

    /// <summary>The input topics that are read from their start if the state shows that they were recreated.</summary>
    public IReadOnlyCollection<Topic> AcceptRecreated { get; init; } = [];

    /// <summary>Whether each commit publishes only the last result of each issuer.</summary>
    public bool Conflate { get; init; }

    /// <summary>How far ahead of the clock a live event may be dated.</summary>
    public TimeSpan MaxAhead { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>Where calibrations run: one at a time, so that they take at most one core.</summary>
    public IScheduler Background { get; init; } =
        new TaskPoolScheduler(new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler));

    /// <summary>
    /// The most records fetched, or processed by one partition, before the worker looks at anything else.
    /// </summary>
    public int BatchSize { get; init; } = 2000;

    public TransactionTimeout NewTransactionTimeout() => new(CommitInterval, FixedTransactionTimeout);
}
