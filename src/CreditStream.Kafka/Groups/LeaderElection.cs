using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Groups;

/// <summary>
/// Elects one process by a consumer group: the leader is the member that is given a topic's partition 0.
/// </summary>
/// <remarks>
/// The member reads nothing. The group's offsets are free for a leader to tell its successor how far it got.
/// </remarks>
internal sealed class LeaderElection : IDisposable
{
    private const int LeadersPartition = 0;

    private readonly Connection _connection;
    private readonly List<TopicPartition> _partitions;
    private readonly IConsumer<byte[]?, byte[]?> _member;
    private Dictionary<int, long>? _inheritedOffsets;
    private bool _mustPause;

    /// <param name="connection">The broker.</param>
    /// <param name="topicSet">Its topics.</param>
    /// <param name="topic">The topic whose partitions the group shares out.</param>
    /// <param name="role">What is added to the workers' group id to name this group.</param>
    public LeaderElection(Connection connection, TopicSet topicSet, Topic topic, string role)
    {
        var topicName = topicSet.NameOf(topic);
        _connection = connection;
        _partitions = [.. topicSet.PartitionsOf(topic).Select(id => new TopicPartition(topicName, id.Partition))];
        _member = connection.Member(
            builder =>
                builder
                    .SetPartitionsAssignedHandler((_, partitions) => OnAssigned(partitions))
                    .SetPartitionsRevokedHandler((_, partitions) => OnTaken(partitions))
                    .SetPartitionsLostHandler((_, partitions) => OnTaken(partitions)),
            new() { ["group.id"] = $"{connection.GroupId}.{role}" }
        );
        _member.Subscribe(topicName);
    }

    public bool HasJoined => GroupEpoch.HasJoined(_member);

    /// <summary>As of the last <see cref="Poll"/>.</summary>
    public bool IsLeader { get; private set; }

    /// <summary>Keeps the membership alive, and learns of any change of leader.</summary>
    public void Poll(TimeSpan wait)
    {
        _member.Consume(wait);
        if (_mustPause)
        {
            _member.Pause(_member.Assignment);
            _mustPause = false;
        }
    }

    /// <summary>Whether an earlier leader has noted that it dealt with a record.</summary>
    public bool WasHandled(FetchedRecord record)
    {
        _inheritedOffsets ??= _member
            .Committed(_partitions, Connection.CallTimeout)
            .ToDictionary(committed => committed.Partition.Value, committed => committed.Offset.Value);
        return record.Offset < _inheritedOffsets.GetValueOrDefault(record.TopicPartition.Partition);
    }

    /// <summary>Tells later leaders that these records, and all before them, have been dealt with.</summary>
    public void NoteHandled(IEnumerable<FetchedRecord> records) =>
        _member.Commit(
            records
                .GroupBy(record => record.TopicPartition.Partition, record => record.Offset)
                .Select(offsets => new TopicPartitionOffset(_partitions[offsets.Key], offsets.Max() + 1))
        );

    public void Dispose() => _connection.LeaveAsync(_member).Wait(Connection.LeaveTimeout);

    private IEnumerable<TopicPartitionOffset> OnAssigned(List<TopicPartition> partitions)
    {
        IsLeader |= partitions.Exists(partition => partition.Partition == LeadersPartition);
        _mustPause = true;
        _inheritedOffsets = null;
        return partitions.Select(partition => new TopicPartitionOffset(partition, Offset.End));
    }

    private void OnTaken(List<TopicPartitionOffset> partitions) =>
        IsLeader &= !partitions.Exists(partition => partition.Partition == LeadersPartition);
}
