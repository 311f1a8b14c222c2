using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>A worker's membership of its consumer group.</summary>
/// <remarks>
/// It subscribes to <c>bond-quotes</c> alone and reads nothing: owning partition n of that topic means owning
/// partition n of every topic. That keeps an issuer's topics together under any assignor and either group protocol.
/// </remarks>
internal sealed class GroupMember
{
    private const int EpochCheckMs = 500;

    /// <summary>A member that has heard of no partitions this long after joining has been given none.</summary>
    private const int AssignmentWaitMs = 2000;

    private readonly Connection _connection;
    private readonly IConsumer<byte[]?, byte[]?> _consumer;
    private IPartitionOwner? _owner;
    private bool _mustPause;
    private long _nextEpochCheck;
    private long? _joinedAt;

    public GroupMember(Connection connection)
    {
        _connection = connection;
        _consumer = connection.Member(builder =>
            builder
                .SetPartitionsAssignedHandler((_, partitions) => OnAssigned(partitions))
                .SetPartitionsRevokedHandler((_, partitions) => _owner?.Revoked(NumbersOf(partitions)))
                .SetPartitionsLostHandler((_, partitions) => OnLost(partitions))
        );
        _consumer.Subscribe(connection.NameOf(Topic.BondQuotes));
    }

    /// <summary>Whether the group has admitted this member, and it knows its partitions.</summary>
    public bool IsMember { get; private set; }

    public IConsumerGroupMetadata Metadata => _consumer.ConsumerGroupMetadata;

    public void Poll(IPartitionOwner owner)
    {
        _owner = owner;
        try
        {
            _consumer.Consume(0);
        }
        catch (ConsumeException e)
        {
            ClientErrors.Report(e, _connection.Logger);
        }
        finally
        {
            _owner = null;
        }

        if (_mustPause)
        {
            _consumer.Pause(_consumer.Assignment);
            _mustPause = false;
        }

        if (Environment.TickCount64 >= _nextEpochCheck)
        {
            CheckEpoch(owner);
        }
    }

    public Task LeaveAsync() => _connection.LeaveAsync(_consumer);

    private static int[] NumbersOf(List<TopicPartitionOffset> partitions) =>
        [.. partitions.Select(partition => partition.Partition.Value)];

    private List<TopicPartitionOffset> OnAssigned(List<TopicPartition> partitions)
    {
        var atTheirEnds = partitions.ConvertAll(partition => new TopicPartitionOffset(partition, Offset.End));
        _mustPause = true;
        IsMember = true;
        _owner?.Assigned(NumbersOf(atTheirEnds));
        return atTheirEnds;
    }

    private void OnLost(List<TopicPartitionOffset> partitions)
    {
        ForgetMembership();
        _owner?.Lost(NumbersOf(partitions));
    }

    /// <summary>A member with no partitions may be told neither that it has joined nor that it was put out.</summary>
    private void CheckEpoch(IPartitionOwner owner)
    {
        var now = Environment.TickCount64;
        _nextEpochCheck = now + EpochCheckMs;
        if (!GroupEpoch.HasJoined(_consumer))
        {
            ForgetMembership();
            return;
        }

        _joinedAt ??= now;
        if (!IsMember && now - _joinedAt >= AssignmentWaitMs)
        {
            IsMember = true;
            owner.Assigned([]);
        }
    }

    private void ForgetMembership()
    {
        IsMember = false;
        _joinedAt = null;
    }
}
