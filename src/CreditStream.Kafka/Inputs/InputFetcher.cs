using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.State;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>
/// Puts the records of a worker's inputs into bounded queues, and tracks how far each source reaches.
/// </summary>
/// <remarks>A round is some calls of <see cref="Take"/>, and then one of <see cref="EndRound"/>.</remarks>
internal sealed class InputFetcher(
    IBrokerClient client,
    BrokerCalls calls,
    TopicSet topicSet,
    InputDecoder decoder,
    RecreationGuard recreations,
    InputMetrics metrics,
    ILogger logger
)
{
    private readonly Dictionary<TopicPartitionId, InputSource> _sources = [];
    private readonly List<InputQueue[]> _queuesOfPartitions = [];
    private long _disconnectsSeen = client.Disconnects;
    private long _round;

    /// <summary>The last round after which the broker was asked for the end of the <c>bonds</c> topic.</summary>
    private long _bondsCheckedAtRound = -1;

    public TopicSet TopicSet { get; } = topicSet;

    public InputDecoder Decoder { get; } = decoder;

    public InputMetrics Metrics { get; } = metrics;

    public BondDirectory BondDirectory { get; } = new(decoder, topicSet.PartitionCount);

    public (long Start, long End) QueryOffsets(TopicPartitionId topicPartition) =>
        calls.Make(() => client.QueryOffsets(topicPartition));

    /// <summary>Opens a partition's queue of each of its inputs, in the order that breaks ties in time.</summary>
    /// <param name="partition">The partition.</param>
    /// <param name="stored">Null for a partition that has never been worked on.</param>
    public InputQueue[] Open(int partition, InputPositions? stored)
    {
        if (BondDirectory.Queues.Count == 0)
        {
            BondDirectory.Queues.AddRange(OpenQueues(EventKind.Bond, partition, stored: null));
        }

        InputQueue[] queues = [.. Enum.GetValues<EventKind>().SelectMany(kind => OpenQueues(kind, partition, stored))];
        _queuesOfPartitions.Add(queues);
        return queues;
    }

    public void Close(InputQueue[] queues)
    {
        _queuesOfPartitions.Remove(queues);
        foreach (var queue in queues)
        {
            queue.Source.Queues.Remove(queue);
            if (queue.Source.Queues.Count == 0)
            {
                queue.Source.StopReading();
                _sources.Remove(queue.Source.TopicPartition);
            }
        }
    }

    public void Take(FetchedRecord record)
    {
        if (!_sources.TryGetValue(record.TopicPartition, out var source) || !source.IsReading)
        {
            return;
        }

        if (record.Kind == FetchKind.OutOfRange)
        {
            source.StopReading();
            Reconcile(source, source.Queues, QueryOffsets(source.TopicPartition));
            return;
        }

        // The guard may wind the source back, and then the record will come again.
        recreations.Inspect(source, record);
        if (!source.IsReading)
        {
            return;
        }

        source.NoteFetched(record);
        if (record.Kind == FetchKind.Record)
        {
            record.Round = _round;
            foreach (var queue in source.Queues)
            {
                queue.Offer(record);
            }
        }
    }

    /// <summary>Learns the sources' ends, and stops or resumes each according to its queues.</summary>
    public void EndRound()
    {
        var disconnects = client.Disconnects;
        var connectionWasLost = disconnects != _disconnectsSeen;
        recreations.StartRound();
        foreach (var source in _sources.Values)
        {
            recreations.CompareIds(source, connectionWasLost);

            // One broker can come back before another, and its backlog must not run ahead of the other's.
            var id = source.TopicPartition;
            source.NoteEnd(connectionWasLost ? QueryOffsets(id).End : client.KnownEnd(id));
            if (source.IsBackedUp && !MustReadOn(source))
            {
                source.StopReading();
            }
            else
            {
                source.StartReading();
            }
        }

        BondDirectory.CatchUp();
        _disconnectsSeen = disconnects;
        _round++;
    }

    /// <summary>
    /// Stops the worker if anything fetched so far may have come from the middle of a recreated topic. Committing
    /// such quotes would make the earlier ones of that topic late.
    /// </summary>
    public void RequireSameTopics()
    {
        client.RefreshIds();
        foreach (var source in _sources.Values)
        {
            recreations.CompareIds(source, connectionWasLost: false);
        }
    }

    /// <summary>Keeps the directory from being current until it has all terms written before a record came.</summary>
    public void AwaitTermsBefore(FetchedRecord record)
    {
        if (_bondsCheckedAtRound >= record.Round)
        {
            return;
        }

        foreach (var queue in BondDirectory.Queues)
        {
            queue.Source.NoteEnd(QueryOffsets(queue.Source.TopicPartition).End);
        }

        _bondsCheckedAtRound = _round - 1;
    }

    /// <summary>Whether a partition waits for one shared source while it is backed up with another.</summary>
    private static bool IsDeadlockedOn(InputSource source, InputQueue[] queues) =>
        Array.Exists(queues, queue => queue.Source == source && queue.IsStarved)
        && Array.Exists(queues, queue => !queue.HasRoom && !queue.Source.Topic.ByIssuer);

    /// <summary>Stopping a shared source could leave two partitions each full of what the other waits for.</summary>
    private bool MustReadOn(InputSource source)
    {
        if (source.Topic.ByIssuer)
        {
            return false;
        }

        var directoryNeedsIt = source.Topic == Topic.Bonds && BondDirectory.Queues.TrueForAll(queue => queue.HasRoom);
        return directoryNeedsIt || _queuesOfPartitions.Exists(queues => IsDeadlockedOn(source, queues));
    }

    private IEnumerable<InputQueue> OpenQueues(EventKind kind, int partition, InputPositions? stored)
    {
        var topic = Topic.For(kind);
        var sources = topic.ByIssuer ? [new TopicPartitionId(topic, partition)] : TopicSet.PartitionsOf(topic);
        return sources.Select(id => OpenQueue(id, kind, stored));
    }

    private InputQueue OpenQueue(TopicPartitionId id, EventKind kind, InputPositions? stored)
    {
        var offsets = QueryOffsets(id);
        var next = offsets.Start;
        InputIdentity? identity = null;
        if (stored is not null && stored.Offsets.TryGetValue(id, out var storedNext))
        {
            next = storedNext;
            identity = stored.Identities.GetValueOrDefault(id, InputIdentity.Unknown);
        }
        else if (offsets.Start > 0 && !id.Topic.IsCompacted && !_sources.ContainsKey(id))
        {
            logger.StartsLate(TopicSet.NameOf(id.Topic), id.Partition, offsets.Start);
        }

        if (!_sources.TryGetValue(id, out var source))
        {
            source = new InputSource(client, id, next);
            _sources[id] = source;
        }

        var queue = new InputQueue(source, kind, next, identity);
        source.Queues.Add(queue);
        source.RewindTo(next);
        Reconcile(source, [queue], offsets);
        return queue;
    }

    /// <summary>Squares a source, and some of its queues, with the topic that the broker really has.</summary>
    private void Reconcile(InputSource source, List<InputQueue> queues, (long Start, long End) offsets)
    {
        source.Start = offsets.Start;
        source.Queues.ForEach(queue => queue.Check.StopAwaitingBefore(offsets.Start));
        queues.ForEach(queue => recreations.Verify(queue, offsets.End));
        source.NoteEnd(offsets.End);
        if (source.Position < offsets.Start)
        {
            SkipDeletedRecords(source, offsets.Start);
        }
    }

    private void SkipDeletedRecords(InputSource source, long start)
    {
        var name = TopicSet.NameOf(source.Topic);
        var lost = 0L;
        foreach (var queue in source.Queues)
        {
            lost = Math.Max(lost, queue.SkipTo(start, name));
        }

        if (lost > 0)
        {
            logger.OffsetsLost(name, source.TopicPartition.Partition, lost, start);
            Metrics.OffsetsLost(source.Topic, lost);
        }

        source.MoveTo(start);
    }
}
