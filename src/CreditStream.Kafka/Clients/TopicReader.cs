using Confluent.Kafka;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>Reads the committed records of whole topics, outside any group.</summary>
internal sealed class TopicReader : IDisposable
{
    private readonly Connection _connection;
    private readonly IConsumer<byte[]?, byte[]?> _consumer;
    private readonly Dictionary<string, Topic> _topicOfName;

    /// <summary>The ends, as of the start, of the partitions that have not been read that far.</summary>
    private readonly Dictionary<TopicPartitionId, long> _unreachedEnds = [];

    /// <param name="connection">The broker.</param>
    /// <param name="topicSet">Its topics.</param>
    /// <param name="fetchWait">One of <see cref="FetchWait"/>'s.</param>
    /// <param name="topics">
    /// Each topic, with how many of each partition's latest records to start with. Null stands for all.
    /// </param>
    public TopicReader(
        Connection connection,
        TopicSet topicSet,
        TimeSpan fetchWait,
        params (Topic Topic, long? Backlog)[] topics
    )
        : this(connection, topicSet, fetchWait, [.. topics.Select(source => source.Topic)], StartsOf(topics)) { }

    /// <param name="connection">The broker.</param>
    /// <param name="topicSet">Its topics.</param>
    /// <param name="fetchWait">One of <see cref="FetchWait"/>'s.</param>
    /// <param name="wanted">The topics to read.</param>
    /// <param name="chooseStart">Gives a partition's first offset to read, from its oldest offset and its end.</param>
    public TopicReader(
        Connection connection,
        TopicSet topicSet,
        TimeSpan fetchWait,
        Topic[] wanted,
        Func<TopicPartitionId, long, long, long> chooseStart
    )
    {
        topicSet.Require(wanted);
        _connection = connection;
        _topicOfName = wanted.ToDictionary(topicSet.NameOf);

        // A reader of committed records is told an end that stops short of any open transaction.
        using var uncommitted = connection.UncommittedReader();
        List<TopicPartitionOffset> starts = [];
        foreach (var topic in wanted)
        {
            foreach (var id in topicSet.PartitionsOf(topic))
            {
                var address = new TopicPartition(topicSet.NameOf(topic), id.Partition);
                var range = uncommitted.QueryWatermarkOffsets(address, Connection.SingleAttemptTimeout);
                var start = Math.Max(range.Low.Value, chooseStart(id, range.Low.Value, range.High.Value));
                starts.Add(new TopicPartitionOffset(address, start));
                NoteRange(id, range, start);
            }
        }

        _consumer = connection.Reader(fetchWait);
        Connection.WarmUp(_consumer, starts[0].TopicPartition);
        _consumer.Assign(starts);
    }

    /// <summary>Whether everything that was in the topics at the start has been read.</summary>
    public bool HasCaughtUp => _unreachedEnds.Count == 0;

    /// <summary>Whether the broker had deleted records before they could be read.</summary>
    public bool HasExpiredRecords { get; private set; }

    /// <summary>Told each time that a partition has been read to its present end.</summary>
    public Action<TopicPartitionId>? ReachedEnd { get; init; }

    /// <summary>The next record, or null after the wait or on reaching a partition's end.</summary>
    public FetchedRecord? Read(TimeSpan wait)
    {
        try
        {
            var result = _consumer.Consume(wait);
            return result is null ? null : Deliver(result);
        }
        catch (ConsumeException e) when (e.Error.Code == ErrorCode.Local_AutoOffsetReset)
        {
            RestartFromOldest(e.ConsumerRecord.TopicPartition);
            return null;
        }
        catch (ConsumeException e) when (!e.Error.IsFatal && e.Error.Code != ErrorCode.TopicAuthorizationFailed)
        {
            _connection.Logger.ClientError(e.Error.Reason);
            return null;
        }
    }

    public void Dispose() => _consumer.Dispose();

    private static Func<TopicPartitionId, long, long, long> StartsOf((Topic Topic, long? Backlog)[] topics)
    {
        var backlogs = topics.ToDictionary();
        return (id, oldest, end) => backlogs[id.Topic] is { } backlog ? end - backlog : oldest;
    }

    private void NoteRange(TopicPartitionId id, WatermarkOffsets range, long start)
    {
        if (range.Low.Value > 0 && !id.Topic.IsCompacted)
        {
            HasExpiredRecords = true;
        }

        if (start < range.High.Value)
        {
            _unreachedEnds[id] = range.High.Value;
        }
    }

    private FetchedRecord? Deliver(ConsumeResult<byte[]?, byte[]?> result)
    {
        var id = new TopicPartitionId(_topicOfName[result.Topic], result.Partition);
        var offset = result.Offset.Value;
        if (result.IsPartitionEOF)
        {
            NotePosition(id, offset);
            ReachedEnd?.Invoke(id);
            return null;
        }

        NotePosition(id, offset + 1);
        return new FetchedRecord(FetchKind.Record, id, offset)
        {
            Key = result.Message.Key,
            Value = result.Message.Value,
            TimestampMs = result.Message.Timestamp.UnixTimestampMs,
        };
    }

    private void NotePosition(TopicPartitionId id, long position)
    {
        if (_unreachedEnds.TryGetValue(id, out var end) && position >= end)
        {
            _unreachedEnds.Remove(id);
        }
    }

    /// <summary>For a partition whose next record has been deleted.</summary>
    private void RestartFromOldest(TopicPartition address)
    {
        HasExpiredRecords = true;
        _connection.Logger.ReaderFellBehind(address.Topic, address.Partition);
        _consumer.IncrementalUnassign([address]);
        _consumer.IncrementalAssign([new TopicPartitionOffset(address, Offset.Beginning)]);
    }
}
