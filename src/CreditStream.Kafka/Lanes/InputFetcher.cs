namespace CreditStream.Kafka;

/// <summary>Fetches the input partitions into bounded queues, and keeps track of how far each partition reaches.</summary>
internal sealed class InputFetcher(
    IBrokerClient log,
    Patience patience,
    TopicSet topicSet,
    BondDirectory directory,
    WorkerOptions options,
    WorkerMetrics metrics,
    TimeProvider clock,
    ILogger logger
)
{
    /// <summary>Deleting a topic, creating it and filling it again silences it for at least this long.</summary>
    private static readonly TimeSpan ReplacementTime = TimeSpan.FromMilliseconds(250);

    private long _roundStartedAt = clock.GetTimestamp();
    private readonly Dictionary<TopicPartitionId, Source> _sources = [];
    private long _disconnectsSeen = log.Disconnects;

    /// <summary>Counts the rounds of fetching.</summary>
    public long Round { get; private set; }

    public (long Start, long End) QueryOffsets(TopicPartitionId topicPartition) =>
        patience.Until(() => log.QueryOffsets(topicPartition));

    /// <summary>Opens a lane's queue of each of its inputs, in the order that breaks ties in time.</summary>
    public InputQueue[] Open(
        int lane,
        IReadOnlyDictionary<TopicPartitionId, long>? offsets,
        IReadOnlyDictionary<TopicPartitionId, InputIdentity> identities
    )
    {
        if (directory.Queues.Count == 0)
        {
            directory.Queues.AddRange(
                topicSet
                    .PartitionsOf(Topic.Bonds)
                    .Select(topicPartition => Open(topicPartition, EventKind.Bond, null, null))
            );
        }

        return
        [
            .. Enum.GetValues<EventKind>()
                .SelectMany(kind =>
                    (
                        Topic.For(kind) is { ByIssuer: true } topic
                            ? [new TopicPartitionId(topic, lane)]
                            : topicSet.PartitionsOf(Topic.For(kind))
                    ).Select(topicPartition =>
                        offsets?.TryGetValue(topicPartition, out var next) == true
                            ? Open(
                                topicPartition,
                                kind,
                                next,
                                identities.GetValueOrDefault(topicPartition, InputIdentity.Unknown)
                            )
                            : Open(topicPartition, kind, null, null)
                    )
                ),
        ];
    }

    public void Close(IEnumerable<InputQueue> queues)
    {
        foreach (var queue in queues)
        {
            queue.Source.Queues.Remove(queue);
            if (queue.Source.Queues.Count == 0)
            {
                Stop(queue.Source);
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
            Stop(source);
            Reconcile(source, source.Queues, QueryOffsets(source.TopicPartition));
            return;
        }

        if (!IsFromSameTopic(source, record))
        {
            return;
        }

        source.Position = Math.Max(source.Position, record.Offset + (record.Kind == FetchKind.Record ? 1 : 0));
        if (record.Kind == FetchKind.Record)
        {
            record.Round = Round;
            source.LastRecordAt = _roundStartedAt;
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
        _roundStartedAt = clock.GetTimestamp();
        foreach (var source in _sources.Values)
        {
            WatchForReplacement(source, inDoubt);
            source.End = Math.Max(
                source.End,
                inDoubt ? QueryOffsets(source.TopicPartition).End : log.KnownEnd(source.TopicPartition)
            );
            var full = source.IsReading
                ? source.Queues.Exists(queue => queue.IsFull)
                : !source.Queues.TrueForAll(queue => queue.HasRoom);

            // Two lanes could each be full of what the other is waiting for.
            var needed =
                full
                && !source.TopicPartition.Topic.ByIssuer
                && (
                    lanes.Any(lane => lane.IsDeadlockedOn(source))
                    || (
                        source.TopicPartition.Topic == Topic.Bonds
                        && directory.Queues.TrueForAll(queue => queue.HasRoom)
                    )
                );
            if (full && !needed)
            {
                Stop(source);
            }
            else if (!source.IsReading)
            {
                log.StartReading(source.TopicPartition, source.Position);
                source.IsReading = true;
            }
        }

        directory.CatchUp();
        (_disconnectsSeen, Round) = (disconnects, Round + 1);
    }

    /// <summary>
    /// Stops the worker if anything fetched so far may have come from the middle of a recreated topic. Committing
    /// such quotes would make the earlier ones of that topic late.
    /// </summary>
    public void RequireSameTopics()
    {
        log.RefreshIds();
        foreach (var source in _sources.Values)
        {
            WatchForReplacement(source, connectionWasLost: false);
        }
    }

    /// <summary>Whether the directory has all terms that were written before a record was fetched. If not, it is set to get them.</summary>
    public bool HasAllTermsFor(FetchedRecord record)
    {
        if (directory.CheckedAtRound < record.Round)
        {
            directory.Queues.ForEach(queue =>
                queue.Source.End = Math.Max(queue.Source.End, QueryOffsets(queue.Source.TopicPartition).End)
            );
            directory.CheckedAtRound = Round - 1;
        }

        return directory.IsCurrent;
    }

    private InputQueue Open(TopicPartitionId topicPartition, EventKind kind, long? stored, InputIdentity? identity)
    {
        var offsets = QueryOffsets(topicPartition);
        var next = stored ?? offsets.Start;
        if (
            stored is null
            && offsets.Start > 0
            && !topicPartition.Topic.IsCompacted
            && !_sources.ContainsKey(topicPartition)
        )
        {
            logger.StartsLate(topicSet.NameOf(topicPartition.Topic), topicPartition.Partition, offsets.Start);
        }

        if (!_sources.TryGetValue(topicPartition, out var source))
        {
            _sources[topicPartition] = source = new Source(topicPartition, next);
        }

        var queue = new InputQueue(source, kind, next, identity);
        source.Queues.Add(queue);
        Rewind(source, next);
        Reconcile(source, [queue], offsets);
        return queue;
    }

    /// <summary>Squares a source, and some of its queues, with the topic that the broker really has.</summary>
    private void Reconcile(Source source, List<InputQueue> queues, (long Start, long End) offsets)
    {
        var name = topicSet.NameOf(source.TopicPartition.Topic);
        source.Start = offsets.Start;
        source.Queues.ForEach(queue => queue.Check.StopAwaitingBefore(offsets.Start));
        foreach (var queue in queues)
        {
            var evidence = queue.Check.Compare(log.KnownId(source.TopicPartition.Topic));
            if (evidence is null && queue.Accepted > offsets.End)
            {
                evidence = $"ends at offset {offsets.End}, but it has been read up to {queue.Accepted}";
            }

            if (evidence is not null)
            {
                HandleReplacement(queue, evidence);
            }

            ReadLastRecordAgain(queue);
        }

        source.End = Math.Max(source.End, offsets.End);
        if (source.Position < offsets.Start)
        {
            var lost = source.Queues.Max(queue => queue.SkipTo(offsets.Start, name));
            if (lost > 0)
            {
                logger.OffsetsLost(name, source.TopicPartition.Partition, lost, offsets.Start);
                metrics.OffsetsLost(source.TopicPartition.Topic, lost);
            }

            Stop(source);
            source.Position = offsets.Start;
        }
    }

    private void WatchForReplacement(Source source, bool connectionWasLost)
    {
        if (log.KnownId(source.TopicPartition.Topic) is not { } topicId)
        {
            source.MayBeReplaced |= connectionWasLost || clock.GetElapsedTime(source.LastRecordAt) >= ReplacementTime;
            return;
        }

        foreach (var queue in source.Queues)
        {
            if (queue.Check.Compare(topicId) is { } evidence)
            {
                HandleReplacement(queue, evidence);
            }
        }
    }

    /// <returns>False when the source has been wound back, so that the record will come again.</returns>
    private bool IsFromSameTopic(Source source, FetchedRecord record)
    {
        if (source.MayBeReplaced && record.Kind == FetchKind.Record)
        {
            source.MayBeReplaced = false;
            source.LastRecordAt = _roundStartedAt;
            source.Queues.ForEach(ReadLastRecordAgain);
        }

        foreach (var queue in source.Queues)
        {
            if (source.IsReading && queue.Check.Awaited is not null && queue.Check.Compare(record) is { } evidence)
            {
                HandleReplacement(queue, evidence);
            }
        }

        return source.IsReading;
    }

    private void ReadLastRecordAgain(InputQueue queue)
    {
        queue.Check.AwaitLastRecord();
        queue.Check.StopAwaitingBefore(queue.Source.Start);
        if (queue.Check.Awaited is { } record)
        {
            Rewind(queue.Source, record.Offset);
        }
    }

    /// <summary>Reads a replaced topic from its start if that skips nothing or the operator has agreed, and otherwise stops the worker.</summary>
    private void HandleReplacement(InputQueue queue, string evidence)
    {
        var source = queue.Source;
        var topic = source.TopicPartition.Topic;
        var place = $"{topicSet.NameOf(topic)}[{source.TopicPartition.Partition}]";
        var hadRecords = queue.Accepted > 0;

        // Clients that were reading the earlier topic remember its end and its leader's epoch, so they must start anew.
        var isAccepted = queue.Check.IsAsRestored && options.AcceptRecreated.Contains(topic);
        if (hadRecords && !isAccepted)
        {
            throw new RefusalException(
                $"{place} {evidence}: the topic was recreated or has lost records, and going on would skip new ones. "
                    + $"To read it from its start and keep every issuer's state, start the workers with --accept-recreated {topic.Name}."
            );
        }

        logger.TopicRecreated(place, evidence);
        source.Start = QueryOffsets(source.TopicPartition).Start;
        queue.Check.Replace(log.KnownId(topic), hadRecords);
        queue.Restart(source.Start);
        Stop(source);
        source.Position = source.Start;
    }

    private void Rewind(Source source, long offset)
    {
        if (offset < source.Position)
        {
            Stop(source);
            source.Position = offset;
        }
    }

    private void Stop(Source source)
    {
        if (source.IsReading)
        {
            log.StopReading(source.TopicPartition);
            source.IsReading = false;
        }
    }
}
