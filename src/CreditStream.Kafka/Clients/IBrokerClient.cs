using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>All that a worker asks of Kafka.</summary>
/// <remarks>
/// Calls that talk to the broker throw <see cref="BrokerException"/>. The tests have a second implementation that
/// fences, aborts and compacts on command.
/// </remarks>
internal interface IBrokerClient : IDisposable
{
    /// <summary>Rises whenever a connection is lost, which puts the known ends of partitions in doubt.</summary>
    long Disconnects { get; }

    /// <summary>Whether the group has admitted this worker, even if it has given it no partition.</summary>
    bool IsMember { get; }

    /// <summary>Keeps the group membership alive, and tells the owner of any change in its partitions.</summary>
    void PollGroup(IPartitionOwner owner);

    void StartReading(TopicPartitionId topicPartition, long offset);

    /// <summary>Whatever was fetched from the partition and not yet read is dropped.</summary>
    void StopReading(TopicPartitionId topicPartition);

    /// <summary>The next committed record or notice from any partition being read, or null after the wait.</summary>
    FetchedRecord? Read(TimeSpan wait);

    /// <summary>The partition's end as of the last fetch, without asking the broker. Negative when unknown.</summary>
    long KnownEnd(TopicPartitionId topicPartition);

    /// <summary>An input topic's id as of a few seconds ago, without asking the broker. Null when unknown.</summary>
    string? KnownId(Topic topic);

    /// <summary>Brings <see cref="KnownId"/> up to date, if the broker answers promptly.</summary>
    void RefreshIds();

    /// <summary>The first offset kept and the next to be written, counting records of open transactions.</summary>
    (long Start, long End) QueryOffsets(TopicPartitionId topicPartition);

    /// <summary>
    /// Fences earlier producers with this transactional id, and settles the transaction that they left.
    /// </summary>
    void InitTransactions();

    void Begin();

    void Send(TopicPartitionId topicPartition, byte[]? key, byte[]? value, bool forwarded = false);

    /// <summary>Returns once the broker has everything sent so far.</summary>
    void Flush();

    /// <summary>Adds the group's offsets to the transaction. The broker lets only a current member do so.</summary>
    void SendOffsets(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets);

    void Commit();

    void Abort();

    /// <summary>Throws away a producer that cannot go on. <see cref="InitTransactions"/> must follow.</summary>
    void ReplaceProducer(TimeSpan transactionTimeout);
}
