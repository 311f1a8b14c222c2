namespace CreditStream.Kafka;

/// <summary>Fetches the input partitions into bounded queues, and keeps track of how far each partition reaches.</summary>
internal sealed class Intake(ILogClient log, Patience patience, Topology topology, BondDirectory directory, WorkerMetrics metrics, ILogger logger)
{
    private readonly Dictionary<Shard, Source> _sources = [];
    private long _disconnectsSeen = log.Disconnects;

    /// <summary>Counts the rounds of fetching.</summary>
    public long Round { get; private set; }

    public (long Start, long End) QueryOffsets(Shard shard) => patience.Until(() => log.QueryOffsets(shard));

    /// <summary>Opens a lane's queue of each of its inputs, in the order that breaks ties in time.</summary>
    public InputQueue[] Open(int lane, IReadOnlyDictionary<Shard, long>? offsets)
    {
        if (directory.Queues.Count == 0)
        {
            directory.Queues.AddRange(topology.ShardsOf(Topic.Bonds).Select(shard => Open(shard, EventKind.Bond, null)));
        }

        return [.. Enum.GetValues<EventKind>().SelectMany(kind =>
            (Topic.For(kind) is { ByIssuer: true } topic ? [new Shard(topic, lane)] : topology.ShardsOf(Topic.For(kind)))
                .Select(shard => Open(shard, kind, offsets?.TryGetValue(shard, out var next) == true ? next : null)))];
    }

    public void Close(IEnumerable<InputQueue> queues)
    {
        foreach (var queue in queues)
        {
            queue.Source.Queues.Remove(queue);
            if (queue.Source.Queues.Count == 0)
            {
                Stop(queue.Source);
                _sources.Remove(queue.Source.Shard);
            }
        }
    }

    public void Take(LogRecord record)
    {
        if (!_sources.TryGetValue(record.Shard, out var source) || !source.IsReading)
        {
            return;
        }

        if (record.Kind == FetchKind.OutOfRange)
        {
            Stop(source);
            Reconcile(source, QueryOffsets(source.Shard));
            return;
        }

        source.Position = Math.Max(source.Position, record.Offset + (record.Kind == FetchKind.Record ? 1 : 0));
        if (record.Kind == FetchKind.Record)
        {
            record.Round = Round;
            foreach (var queue in source.Queues)
            {
                queue.Offer(record);
            }
        }
    }

    /// <summary>After a round of fetching: learns the partitions' ends, and stops or resumes each according to its queues.</summary>
    public void EndRound(IEnumerable<Lane> lanes)
    {
        // One broker can come back before another, and its backlog must not run ahead of the other's.
        var (inDoubt, disconnects) = (log.Disconnects != _disconnectsSeen, log.Disconnects);
        foreach (var source in _sources.Values)
        {
            source.End = Math.Max(source.End, inDoubt ? QueryOffsets(source.Shard).End : log.KnownEnd(source.Shard));
            var full = source.IsReading ? source.Queues.Exists(queue => queue.IsFull) : !source.Queues.TrueForAll(queue => queue.HasRoom);

            // Two lanes could each be full of what the other is waiting for.
            var needed = full && !source.Shard.Topic.ByIssuer && (lanes.Any(lane => lane.IsDeadlockedOn(source)) || (source.Shard.Topic == Topic.Bonds && directory.Queues.TrueForAll(queue => queue.HasRoom)));
            if (full && !needed)
            {
                Stop(source);
            }
            else if (!source.IsReading)
            {
                log.StartReading(source.Shard, source.Position);
                source.IsReading = true;
            }
        }

        directory.CatchUp();
        (_disconnectsSeen, Round) = (disconnects, Round + 1);
    }

    /// <summary>Whether the directory has all terms that were written before a record was fetched. If not, it is set to get them.</summary>
    public bool HasAllTermsFor(LogRecord record)
    {
        if (directory.CheckedAtRound < record.Round)
        {
            directory.Queues.ForEach(queue => queue.Source.End = Math.Max(queue.Source.End, QueryOffsets(queue.Source.Shard).End));
            directory.CheckedAtRound = Round - 1;
        }

        return directory.IsCurrent;
    }

    private InputQueue Open(Shard shard, EventKind kind, long? stored)
    {
        var offsets = QueryOffsets(shard);
        var next = stored ?? offsets.Start;
        if (stored is null && offsets.Start > 0 && !shard.Topic.IsCompacted && !_sources.ContainsKey(shard))
        {
            logger.StartsLate(topology.NameOf(shard.Topic), shard.Partition, offsets.Start);
        }

        if (!_sources.TryGetValue(shard, out var source))
        {
            _sources[shard] = source = new Source(shard, next);
        }
        else if (next < source.Position)
        {
            Stop(source);
            source.Position = next;
        }

        var queue = new InputQueue(source, kind, next);
        source.Queues.Add(queue);
        Reconcile(source, offsets);
        return queue;
    }

    /// <summary>Squares a source with the offsets that the broker really has.</summary>
    private void Reconcile(Source source, (long Start, long End) offsets)
    {
        var name = topology.NameOf(source.Shard.Topic);
        if (source.Queues.Max(queue => queue.Accepted) is var reached && reached > offsets.End)
        {
            throw new RefusalException(
                $"{name}[{source.Shard.Partition}] ends at offset {offsets.End}, but it has been read up to {reached}: the topic was recreated or has lost records. {StateRestore.HowToRebuild}");
        }

        source.End = Math.Max(source.End, offsets.End);
        if (source.Position < offsets.Start)
        {
            var lost = source.Queues.Max(queue => queue.SkipTo(offsets.Start, name));
            if (lost > 0)
            {
                logger.OffsetsLost(name, source.Shard.Partition, lost, offsets.Start);
                metrics.OffsetsLost(source.Shard.Topic, lost);
            }

            Stop(source);
            source.Position = offsets.Start;
        }
    }

    private void Stop(Source source)
    {
        if (source.IsReading)
        {
            log.StopReading(source.Shard);
            source.IsReading = false;
        }
    }
}
