using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

internal enum TransactionState
{
    Open,
    Committed,
    Aborted,
}

/// <summary>
/// An in-memory log with Kafka's transactional behaviour: epochs fence producers, readers stop at the first open
/// transaction and skip aborted records, markers take up offsets, and compaction leaves gaps.
/// </summary>
/// <param name="topicSet">Its topics.</param>
/// <param name="honoursTransactions">
/// False makes it behave as the embedded broker does: everything is visible at once and nobody is fenced.
/// </param>
internal sealed class FakeCluster(TopicSet topicSet, bool honoursTransactions = true)
{
    private readonly Dictionary<TopicPartitionId, Partition> _partitions = Topic
        .All.SelectMany(topicSet.PartitionsOf)
        .ToDictionary(topicPartition => topicPartition, _ => new Partition());
    private readonly Dictionary<string, (int Epoch, Transaction? Open)> _producers = [];

    private readonly Dictionary<Topic, int> _recreations = [];

    public TopicSet TopicSet { get; set; } = topicSet;

    public bool HonoursTransactions { get; } = honoursTransactions;

    /// <summary>False stands for a broker older than Kafka 2.8.</summary>
    public bool GivesTopicIds { get; set; } = true;

    /// <summary>False stands for a broker that does not speak the worker's group protocol.</summary>
    public bool AdmitsMembers { get; set; } = true;

    /// <summary>With a clock, the coordinator aborts transactions that outlast their time-out.</summary>
    public TimeProvider? Clock { get; set; }

    /// <summary>The consumer group, in order of joining.</summary>
    public List<FakeClient> Members { get; } = [];

    /// <summary>The group's committed offsets.</summary>
    public Dictionary<TopicPartitionId, long> Offsets { get; } = [];

    public bool HasOpenTransactions => _producers.Values.Any(producer => producer.Open is not null);

    public Partition this[TopicPartitionId topicPartition] =>
        _partitions.TryGetValue(topicPartition, out var partition)
            ? partition
            : _partitions[topicPartition] = new Partition();

    public void Append(
        TopicPartitionId topicPartition,
        byte[]? key,
        byte[]? value,
        bool forwarded = false,
        Transaction? transaction = null
    )
    {
        var partition = this[topicPartition];
        if (transaction is not null && HonoursTransactions && transaction.Partitions.Add(partition))
        {
            partition.OpenFrom[transaction] = partition.End;
        }

        partition.Entries.Add(
            new Entry(partition.End++, key, value, forwarded, HonoursTransactions ? transaction : null)
        );
    }

    public IEnumerable<Entry> Committed(TopicPartitionId topicPartition) =>
        this[topicPartition].Entries.Where(entry => entry.IsCommitted);

    public int InitProducer(string id)
    {
        var (epoch, open) = _producers.GetValueOrDefault(id);
        End(open, TransactionState.Aborted);
        _producers[id] = (epoch + 1, null);
        return epoch + 1;
    }

    public bool IsFenced(string id, int epoch) => HonoursTransactions && _producers[id].Epoch != epoch;

    public Transaction Begin(string id, TimeSpan? timeout = null) =>
        (_producers[id] = (_producers[id].Epoch, new Transaction(id) { Deadline = Clock?.GetUtcNow() + timeout })).Open;

    /// <summary>Aborts each transaction that is past its deadline, which fences its producer.</summary>
    public void ExpireTransactions()
    {
        foreach (var (id, producer) in _producers.ToList())
        {
            if (producer.Open?.Deadline <= Clock?.GetUtcNow())
            {
                InitProducer(id);
            }
        }
    }

    public string? IdOf(Topic topic) => GivesTopicIds ? $"{topic.Name}#{_recreations.GetValueOrDefault(topic)}" : null;

    /// <summary>Deletes a topic and creates it again, empty and under a new id.</summary>
    public void Recreate(Topic topic)
    {
        _recreations[topic] = _recreations.GetValueOrDefault(topic) + 1;
        foreach (var topicPartition in TopicSet.PartitionsOf(topic))
        {
            _partitions[topicPartition] = new Partition();
        }
    }

    /// <summary>Loses a partition's tail, as the election of an out-of-date leader does.</summary>
    public void TruncateTo(TopicPartitionId topicPartition, long end)
    {
        this[topicPartition].Entries.RemoveAll(entry => entry.Offset >= end);
        this[topicPartition].End = end;
    }

    /// <summary>Compacts a partition whose tombstones are older than <c>delete.retention.ms</c>.</summary>
    public void CompactAwayTombstones(TopicPartitionId topicPartition)
    {
        Compact(topicPartition);
        this[topicPartition].Entries.RemoveAll(entry => entry.Value is null);
    }

    public void End(Transaction? transaction, TransactionState state)
    {
        if (transaction?.State != TransactionState.Open)
        {
            return;
        }

        transaction.State = state;
        _producers[transaction.Producer] = (_producers[transaction.Producer].Epoch, null);
        foreach (var partition in transaction.Partitions)
        {
            partition.OpenFrom.Remove(transaction);
            partition.End++;
        }

        foreach (var (topicPartition, next) in state == TransactionState.Committed ? transaction.Offsets : [])
        {
            Offsets[topicPartition] = next;
        }
    }

    /// <summary>Drops aborted and superseded records below the first open transaction.</summary>
    public void Compact(TopicPartitionId topicPartition)
    {
        var partition = this[topicPartition];
        var newest = partition
            .Entries.Where(entry => entry.IsCommitted && entry.Offset < partition.StableEnd)
            .GroupBy(entry => Convert.ToHexString(entry.Key))
            .Select(versions => versions.Last())
            .ToHashSet();
        partition.Entries.RemoveAll(entry => entry.Offset < partition.StableEnd && !newest.Contains(entry));
    }

    public void DeleteBefore(TopicPartitionId topicPartition, long offset)
    {
        this[topicPartition].Entries.RemoveAll(entry => entry.Offset < offset);
        this[topicPartition].Start = offset;
    }

    /// <summary>Where the group wants a partition to be.</summary>
    public FakeClient? TargetOf(int partition) => Members.Count == 0 ? null : Members[partition % Members.Count];

    internal sealed class Partition
    {
        public List<Entry> Entries { get; } = [];

        public Dictionary<Transaction, long> OpenFrom { get; } = [];

        public long Start { get; set; }

        public long End { get; set; }

        public long StableEnd => OpenFrom.Count == 0 ? End : OpenFrom.Values.Min();

        public Entry? FirstCommittedFrom(long offset)
        {
            var index = Entries.BinarySearch(new Entry(offset, null, null, false, null));
            for (
                index = index < 0 ? ~index : index;
                index < Entries.Count && Entries[index].Offset < StableEnd;
                index++
            )
            {
                if (Entries[index].IsCommitted)
                {
                    return Entries[index];
                }
            }

            return null;
        }
    }

    internal sealed record Entry(long Offset, byte[]? Key, byte[]? Value, bool Forwarded, Transaction? Transaction)
        : IComparable<Entry>
    {
        public bool IsCommitted => Transaction is null or { State: TransactionState.Committed };

        public int CompareTo(Entry? other) => Offset.CompareTo(other.Offset);
    }

    internal sealed class Transaction(string producer)
    {
        public string Producer { get; } = producer;

        public DateTimeOffset? Deadline { get; init; }

        public TransactionState State { get; set; }

        public HashSet<Partition> Partitions { get; } = [];

        public List<(TopicPartitionId, long)> Offsets { get; } = [];
    }
}
