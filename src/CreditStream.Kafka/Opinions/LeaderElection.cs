using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>
/// Membership of the group that chooses who publishes the second opinions. It reads nothing. Its offsets say how far bad
/// share quotes have been reported, so that a successor, which reads them all again, does not repeat that.
/// </summary>
internal sealed class LeaderElection : IDisposable
{
    private readonly Connection _connection;
    private readonly TopicSet _topicSet;
    private readonly IConsumer<byte[]?, byte[]?> _member;
    private Dictionary<int, long>? _reported;
    private bool _isHeld;
    private bool _mustPause;

    public LeaderElection(Connection connection, TopicSet topicSet)
    {
        (_connection, _topicSet) = (connection, topicSet);
        _member = connection.Member(
            builder =>
                builder
                    .SetPartitionsAssignedHandler(
                        (_, partitions) =>
                        {
                            (_isHeld, _mustPause, _reported) = (
                                _isHeld || partitions.Exists(partition => partition.Partition == 0),
                                true,
                                null
                            );
                            return partitions.Select(partition => new TopicPartitionOffset(partition, Offset.End));
                        }
                    )
                    .SetPartitionsRevokedHandler((_, partitions) => Release(partitions))
                    .SetPartitionsLostHandler((_, partitions) => Release(partitions)),
            new() { ["group.id"] = connection.GroupId + ".models" }
        );
        _member.Subscribe(TopicName);
    }

    public bool HasJoined => GroupEpoch.HasJoined(_member);

    private string TopicName => _topicSet.NameOf(Topic.EquityQuotes);

    /// <summary>Also keeps the membership alive.</summary>
    public bool IsHeld(TimeSpan wait)
    {
        _member.Consume(wait);
        if (_mustPause)
        {
            _member.Pause(_member.Assignment);
            _mustPause = false;
        }

        return _isHeld;
    }

    public bool IsNew(Origin origin)
    {
        _reported ??= _member
            .Committed(
                _topicSet
                    .PartitionsOf(Topic.EquityQuotes)
                    .Select(topicPartition => new TopicPartition(TopicName, topicPartition.Partition)),
                Connection.CallTimeout
            )
            .ToDictionary(committed => committed.Partition.Value, committed => committed.Offset.Value);
        return origin.Position >= _reported.GetValueOrDefault(origin.Partition ?? 0);
    }

    public void NoteReported(IEnumerable<Origin> origins) =>
        _member.Commit(
            origins
                .GroupBy(origin => origin.Partition ?? 0)
                .Select(partition => new TopicPartitionOffset(
                    TopicName,
                    partition.Key,
                    partition.Max(origin => origin.Position) + 1
                ))
        );

    public void Dispose() => _connection.LeaveAsync(_member).Wait(Connection.LeaveTimeout);

    private void Release(List<TopicPartitionOffset> partitions) =>
        _isHeld &= !partitions.Exists(partition => partition.Partition == 0);
}
