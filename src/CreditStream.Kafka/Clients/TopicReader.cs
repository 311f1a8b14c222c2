using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>Reads the committed records of whole topics, outside any group.</summary>
internal sealed class TopicReader : IDisposable
{
    private readonly Connection _connection;
    private readonly IConsumer<byte[]?, byte[]?> _consumer;
    private readonly Dictionary<string, Topic> _topics;

    // The ends, as of the start, of the partitions that have not been read that far.
    private readonly Dictionary<TopicPartitionId, long> _unreachedEnds = [];

    /// <param name="connection">The broker.</param>
    /// <param name="topicSet">Its topics.</param>
    /// <param name="fetchWait">One of <see cref="FetchWait"/>'s.</param>
    /// <param name="topics">Each topic, with how many of each partition's latest records to start with. Null stands for all.</param>
    public TopicReader(
        Connection connection,
        TopicSet topicSet,
        TimeSpan fetchWait,
        params (Topic Topic, long? Backlog)[] topics
    )
    {
        topicSet.Require(topics.Select(topic => topic.Topic));
        (_connection, _topics) = (
            connection,
            topics.ToDictionary(topic => topicSet.NameOf(topic.Topic), topic => topic.Topic)
        );

        // A reader of committed records is told an end that stops short of any open transaction.
        using var uncommitted = connection.UncommittedReader();
        List<TopicPartitionOffset> starts = [];
        foreach (var (topic, backlog) in topics)
        {
            foreach (var topicPartition in topicSet.PartitionsOf(topic))
            {
                var partition = new TopicPartition(topicSet.NameOf(topic), topicPartition.Partition);
                var range = uncommitted.QueryWatermarkOffsets(partition, TimeSpan.FromSeconds(15));
                starts.Add(new TopicPartitionOffset(partition, Math.Max(range.Low, range.High - backlog ?? 0)));
                HasExpiredRecords |= range.Low > 0 && !topic.IsCompacted;
                if (starts[^1].Offset < range.High)
                {
                    _unreachedEnds[topicPartition] = range.High;
                }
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

    /// <summary>The next record, or null after the wait or on reaching a partition's end.</summary>
    public FetchedRecord? Read(TimeSpan wait)
    {
        try
        {
            if (_consumer.Consume(wait) is not { } result)
            {
                return null;
            }

            var topicPartition = new TopicPartitionId(_topics[result.Topic], result.Partition);
            if (
                _unreachedEnds.TryGetValue(topicPartition, out var end)
                && result.Offset + (result.IsPartitionEOF ? 0 : 1) >= end
            )
            {
                _unreachedEnds.Remove(topicPartition);
            }

            return result.IsPartitionEOF
                ? null
                : new FetchedRecord(FetchKind.Record, topicPartition, result.Offset)
                {
                    Key = result.Message.Key,
                    Value = result.Message.Value,
                    TimestampMs = result.Message.Timestamp.UnixTimestampMs,
                };
        }
        catch (ConsumeException e) when (e.Error.Code == ErrorCode.Local_AutoOffsetReset)
        {
            HasExpiredRecords = true;
            _connection.Logger.ReaderFellBehind(e.ConsumerRecord.Topic, e.ConsumerRecord.Partition);
            _consumer.IncrementalUnassign([e.ConsumerRecord.TopicPartition]);
            _consumer.IncrementalAssign([new TopicPartitionOffset(e.ConsumerRecord.TopicPartition, Offset.Beginning)]);
            return null;
        }
        catch (ConsumeException e) when (!e.Error.IsFatal && e.Error.Code != ErrorCode.TopicAuthorizationFailed)
        {
            _connection.Logger.ClientError(e.Error.Reason);
            return null;
        }
    }

    public void Dispose() => _consumer.Dispose();
}
