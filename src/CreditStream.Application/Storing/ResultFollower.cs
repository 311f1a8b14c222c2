using CreditStream.Application.Readers;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.History.Writing;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Application.Storing;

/// <summary>Reads the results that a history store lacks into a batch, from where its offsets stand.</summary>
/// <remarks>
/// Each partition starts with the last record that the store has. If that is no longer the same record, the topic was
/// recreated, and the partition is read from its start. Storing a result twice does no harm.
/// </remarks>
internal sealed class ResultFollower : IDisposable
{
    /// <summary>The last record stored takes up one offset, and its transaction's marker another.</summary>
    private const int OffsetsOfLastCommit = 2;

    /// <summary>Only a catch-up fills a batch, but the worker then keeps its memory.</summary>
    private const int MaxBatchRows = 16_000;

    private readonly OutputReader _outputs;
    private readonly TopicSet _topicSet;
    private readonly Topic[] _topics;
    private readonly Action<FetchedRecord, Row> _add;

    /// <summary>The stored offsets of the partitions whose first record has yet to come.</summary>
    private readonly Dictionary<TopicPartitionId, TopicOffset> _unverified = [];

    /// <summary>The last record read of each partition, and whether it is in the present batch.</summary>
    private readonly Dictionary<TopicPartitionId, (FetchedRecord Record, bool IsNew)> _lastRead = [];

    private readonly HashSet<TopicPartitionId> _atEnd = [];
    private TopicReader _reader;

    public ResultFollower(OutputReader outputs, TopicSet topicSet, Topic[] topics, HashSet<TopicOffset> stored)
    {
        _outputs = outputs;
        _topicSet = topicSet;
        _topics = topics;
        _add = Add;
        foreach (var offset in stored)
        {
            if (Array.Find(topics, topic => topicSet.NameOf(topic) == offset.Topic) is { } topic)
            {
                _unverified[new TopicPartitionId(topic, offset.Partition)] = offset;
            }
        }

        _reader = OpenReader();
    }

    public ResultBatch Batch { get; } = new(MaxBatchRows);

    /// <summary>The offsets that the batch reaches, for the partitions that it has records of.</summary>
    public IReadOnlyCollection<TopicOffset> Reached =>
        [.. _lastRead.Values.Where(last => last.IsNew).Select(last => OffsetOf(last.Record))];

    /// <summary>All that was published before this time has been read. It is null while that is not known.</summary>
    public long? ReadUntilMs
    {
        get
        {
            var behind = _topics.SelectMany(_topicSet.PartitionsOf).Except(_atEnd).ToList();
            var timesMs = behind.Select(id => _lastRead[id].Record.TimestampMs);
            var nowMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            return behind.TrueForAll(_lastRead.ContainsKey) ? timesMs.Append(nowMs).Min() : null;
        }
    }

    /// <summary>Waits a moment at most.</summary>
    public void ReadOne(CancellationToken stop)
    {
        if (_reader.Read(FetchWait.Background) is not { } record)
        {
            return;
        }

        var id = record.TopicPartition;
        if (_unverified.Remove(id, out var stored) && stored != OffsetOf(record))
        {
            _outputs.Connection.Logger.HistoryTopicRecreated(stored.Topic, stored.Partition);
            _reader.Dispose();
            _reader = OpenReader();
            return;
        }

        var isNew = stored is null;
        if (isNew)
        {
            _outputs.Use(record, _add, stop);
        }

        _lastRead[id] = (record, isNew);
        _atEnd.Remove(id);
    }

    /// <summary>Call this when the batch has been stored.</summary>
    public void StartBatch()
    {
        Batch.Clear();
        foreach (var (id, last) in _lastRead.ToList())
        {
            _lastRead[id] = last with { IsNew = false };
        }
    }

    public void Dispose() => _reader.Dispose();

    private TopicReader OpenReader() =>
        new(_outputs.Connection, _topicSet, FetchWait.Background, _topics, ChooseStart)
        {
            ReachedEnd = id => _atEnd.Add(id),
        };

    private long ChooseStart(TopicPartitionId id, long oldest, long end)
    {
        if (!_unverified.TryGetValue(id, out var stored))
        {
            return _lastRead.TryGetValue(id, out var last) ? last.Record.NextOffset : oldest;
        }

        if (stored.Offset >= oldest && stored.Offset < end)
        {
            return stored.Offset;
        }

        if (stored.Offset >= end)
        {
            _outputs.Connection.Logger.HistoryTopicRecreated(stored.Topic, stored.Partition);
        }
        else if (oldest > stored.Offset + OffsetsOfLastCommit)
        {
            _outputs.Connection.Logger.HistoryMayHaveGap(stored.Topic, stored.Partition, stored.Offset, oldest);
        }

        _unverified.Remove(id);
        return oldest;
    }

    private TopicOffset OffsetOf(FetchedRecord record)
    {
        var (topic, partition) = record.TopicPartition;
        return new TopicOffset(_topicSet.NameOf(topic), partition, record.Offset, record.TimestampMs);
    }

    private void Add(FetchedRecord record, Row row)
    {
        var topic = record.TopicPartition.Topic;
        if (topic == Topic.IssuerSpreads)
        {
            Batch.Add(ResultRows.ReadIssuerSpread(row));
        }
        else if (topic == Topic.BondSpreads)
        {
            Batch.Add(BondClose.Read(row));
        }
        else if (topic == Topic.BondBasis)
        {
            Batch.Add(BasisRows.ReadBondBasis(row));
        }
        else
        {
            Batch.Add(AlertRows.Read(row));
        }
    }
}
