using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Groups;

/// <summary>Reads a topic at least once, as a member of a consumer group of its own.</summary>
/// <remarks>Acknowledged offsets are committed in the background, so a broker's outage blocks nothing here.</remarks>
internal sealed class GroupReader : IDisposable
{
    private readonly Connection _connection;
    private readonly Topic _topic;
    private readonly Action<int> _assigned;
    private readonly IConsumer<byte[]?, byte[]?> _consumer;

    /// <summary>When each paused partition is to be read again, in milliseconds of the system's tick count.</summary>
    private readonly Dictionary<TopicPartition, long> _pausedUntil = [];
    private ConsumeResult<byte[]?, byte[]?>? _last;

    /// <param name="connection">The broker.</param>
    /// <param name="topic">The topic.</param>
    /// <param name="role">What is added to the workers' group id to name this group.</param>
    /// <param name="assigned">Told of each partition that the group gives this member.</param>
    public GroupReader(Connection connection, Topic topic, string role, Action<int> assigned)
    {
        _connection = connection;
        _topic = topic;
        _assigned = assigned;
        _consumer = connection.Member(
            builder => builder.SetPartitionsAssignedHandler(OnAssigned),
            new()
            {
                ["group.id"] = $"{connection.GroupId}.{role}",
                ["enable.auto.commit"] = "true",
                ["enable.auto.offset.store"] = "false",
                ["auto.commit.interval.ms"] = "500",
            }
        );
        _consumer.Subscribe(connection.NameOf(topic));
    }

    public bool HasJoined => GroupEpoch.HasJoined(_consumer);

    public IEnumerable<int> Partitions => _consumer.Assignment.Select(partition => partition.Partition.Value);

    private ConsumeResult<byte[]?, byte[]?> Last => _last ?? throw new InvalidOperationException("Nothing was read.");

    /// <summary>The next record, or null after the wait. It must be acknowledged or postponed.</summary>
    public FetchedRecord? Read(TimeSpan wait)
    {
        ResumeDuePartitions();
        _last = _consumer.Consume(wait);
        if (_last is null)
        {
            return null;
        }

        var partition = new TopicPartitionId(_topic, _last.Partition);
        return new FetchedRecord(FetchKind.Record, partition, _last.Offset) { Value = _last.Message.Value };
    }

    /// <summary>Notes that the last record has been dealt with.</summary>
    public void Acknowledge() => _consumer.StoreOffset(Last);

    /// <summary>Gives the last record again after a pause, during which other partitions go on.</summary>
    public void Postpone(TimeSpan pause)
    {
        _pausedUntil[Last.TopicPartition] = Environment.TickCount64 + (long)pause.TotalMilliseconds;
        _consumer.Pause([Last.TopicPartition]);
        _consumer.Seek(Last.TopicPartitionOffset);
    }

    public void Dispose() => _connection.LeaveAsync(_consumer).Wait(Connection.LeaveTimeout);

    private void OnAssigned(IConsumer<byte[]?, byte[]?> consumer, List<TopicPartition> partitions)
    {
        // A pause outlives an assignment, so a partition that comes back must be resumed.
        Resume(partitions.FindAll(_pausedUntil.ContainsKey));
        partitions.ForEach(partition => _assigned(partition.Partition));
    }

    private void ResumeDuePartitions()
    {
        var now = Environment.TickCount64;
        Resume([.. _pausedUntil.Where(pause => pause.Value <= now).Select(pause => pause.Key)]);
    }

    private void Resume(List<TopicPartition> partitions)
    {
        foreach (var partition in partitions)
        {
            _consumer.Resume([partition]);
            _pausedUntil.Remove(partition);
        }
    }
}
