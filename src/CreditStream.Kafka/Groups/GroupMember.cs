using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Groups;

/// <summary>A worker's membership of its consumer group.</summary>
/// <remarks>
/// It subscribes to <c>bond-quotes</c> alone and reads nothing: owning partition n of that topic means owning
/// partition n of every topic. That keeps an issuer's topics together under any assignor and either group protocol.
/// </remarks>
internal sealed class GroupMember
{
    private const int EpochCheckIntervalMs = 500;

    /// <summary>A member that has heard of no partitions this long after joining has been given none.</summary>
    private const int AssignmentWaitMs = 2000;

    private readonly Connection _connection;
    private readonly IConsumer<byte[]?, byte[]?> _consumer;

    /// <summary>Set only during a poll, so that the callbacks of a closing consumer tell nobody.</summary>
    private IPartitionOwner? _owner;

    /// <summary>New partitions can be paused only once the callback that assigns them has returned.</summary>
    private bool _mustPause;
    private long _nextEpochCheckAt;
    private long? _joinedAt;

    public GroupMember(Connection connection)
    {
        _connection = connection;
        _consumer = connection.Member(SetHandlers);
        _consumer.Subscribe(connection.NameOf(Topic.BondQuotes));
    }

    /// <summary>Whether the group has admitted this member, and it knows its partitions.</summary>
    public bool IsMember { get; private set; }

    public IConsumerGroupMetadata Metadata => _consumer.ConsumerGroupMetadata;

    /// <summary>Keeps the membership alive, and tells the owner of any change in its partitions.</summary>
    public void Poll(IPartitionOwner owner)
    {
        RunCallbacks(owner);
        if (_mustPause)
        {
            _consumer.Pause(_consumer.Assignment);
            _mustPause = false;
        }

        if (Environment.TickCount64 >= _nextEpochCheckAt)
        {
            CheckEpoch(owner);
        }
    }

    public Task LeaveAsync() => _connection.LeaveAsync(_consumer);

    private static int[] NumbersOf(List<TopicPartitionOffset> partitions) =>
        [.. partitions.Select(partition => partition.Partition.Value)];

    private void SetHandlers(ConsumerBuilder<byte[]?, byte[]?> builder)
    {
        builder.SetPartitionsAssignedHandler((_, partitions) => OnAssigned(partitions));
        builder.SetPartitionsRevokedHandler((_, partitions) => OnRevoked(partitions));
        builder.SetPartitionsLostHandler((_, partitions) => OnLost(partitions));
    }

    /// <summary>The consumer calls its handlers from within a request for a record.</summary>
    private void RunCallbacks(IPartitionOwner owner)
    {
        _owner = owner;
        try
        {
            _consumer.Consume(millisecondsTimeout: 0);
        }
        catch (ConsumeException e)
        {
            ClientErrors.Report(e, _connection.Logger);
        }
        finally
        {
            _owner = null;
        }
    }

    /// <returns>The partitions' ends, so that the member fetches no backlog before it is paused.</returns>
    private List<TopicPartitionOffset> OnAssigned(List<TopicPartition> partitions)
    {
        var atTheirEnds = partitions.ConvertAll(partition => new TopicPartitionOffset(partition, Offset.End));
        _mustPause = true;
        IsMember = true;
        _owner?.Assigned(NumbersOf(atTheirEnds));
        return atTheirEnds;
    }

    private void OnRevoked(List<TopicPartitionOffset> partitions) => _owner?.Revoked(NumbersOf(partitions));

    private void OnLost(List<TopicPartitionOffset> partitions)
    {
        ForgetMembership();
        _owner?.Lost(NumbersOf(partitions));
    }

    /// <summary>A member with no partitions may be told neither that it has joined nor that it was put out.</summary>
    private void CheckEpoch(IPartitionOwner owner)
    {
        var now = Environment.TickCount64;
        _nextEpochCheckAt = now + EpochCheckIntervalMs;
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
