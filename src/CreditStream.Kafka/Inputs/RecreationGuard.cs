using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>
/// Watches a worker's sources for a topic that was deleted and created again, and decides what follows.
/// </summary>
internal sealed class RecreationGuard(
    IBrokerClient client,
    BrokerCalls calls,
    TopicSet topicSet,
    IReadOnlyCollection<Topic> acceptedByOperator,
    TimeProvider clock,
    ILogger logger
)
{
    /// <summary>Deleting a topic, creating it and filling it again silences it for at least this long.</summary>
    private static readonly TimeSpan RecreationTime = TimeSpan.FromMilliseconds(250);

    /// <summary>It stands for the time of each record in the round, which spares a tick a look at the clock.</summary>
    private long _roundStartedAt = clock.GetTimestamp();

    public void StartRound() => _roundStartedAt = clock.GetTimestamp();

    /// <summary>Checks a queue that has just been opened, or whose offset the broker does not have.</summary>
    public void Verify(InputQueue queue, long end)
    {
        var evidence = queue.Check.Compare(client.KnownId(queue.Source.Topic));
        if (evidence is null && queue.Accepted > end)
        {
            evidence = $"ends at offset {end}, but it has been read up to {queue.Accepted}";
        }

        if (evidence is not null)
        {
            HandleRecreation(queue, evidence);
        }

        ReadLastRecordAgain(queue);
    }

    /// <summary>
    /// Compares the topic's id with the one read so far. With no id, a silence puts the source in doubt.
    /// </summary>
    public void CompareIds(InputSource source, bool connectionWasLost)
    {
        if (client.KnownId(source.Topic) is not { } topicId)
        {
            // A slow round looks like a silence. If each one began the check again, the source would never move on.
            var isRechecking = source.Position <= source.RecheckEnd;
            var wasSilent = !isRechecking && clock.GetElapsedTime(source.LastRecordAt) >= RecreationTime;
            source.MayBeRecreated |= connectionWasLost || wasSilent;
            return;
        }

        foreach (var queue in source.Queues)
        {
            if (queue.Check.Compare(topicId) is { } evidence)
            {
                HandleRecreation(queue, evidence);
            }
        }
    }

    /// <summary>Looks at a record or notice before it is queued. This may wind its source back.</summary>
    public void Inspect(InputSource source, FetchedRecord record)
    {
        if (record.Kind == FetchKind.Record)
        {
            source.LastRecordAt = _roundStartedAt;
            if (source.MayBeRecreated)
            {
                source.MayBeRecreated = false;
                source.RecheckEnd = Math.Max(record.Offset, source.Queues.Max(queue => queue.Accepted) - 1);
                source.Queues.ForEach(ReadLastRecordAgain);
            }
        }

        foreach (var queue in source.Queues)
        {
            var isAwaiting = source.IsReading && queue.Check.Awaited is not null;
            if (isAwaiting && queue.Check.Compare(record) is { } evidence)
            {
                HandleRecreation(queue, evidence);
            }
        }
    }

    private static void ReadLastRecordAgain(InputQueue queue)
    {
        queue.Check.AwaitLastRecord();
        queue.Check.StopAwaitingBefore(queue.Source.Start);
        if (queue.Check.Awaited is { } record)
        {
            queue.Source.RewindTo(record.Offset);
        }
    }

    /// <summary>
    /// Reads the topic from its start if that skips nothing or the operator agrees, and otherwise stops.
    /// </summary>
    private void HandleRecreation(InputQueue queue, string evidence)
    {
        var source = queue.Source;
        var topic = source.Topic;
        var place = $"{topicSet.NameOf(topic)}[{source.TopicPartition.Partition}]";
        var hadRecords = queue.Accepted > 0;

        // Clients that were reading the earlier topic remember its end and its leader's epoch, so they must start anew.
        var isAccepted = queue.Check.IsAsRestored && acceptedByOperator.Contains(topic);
        if (hadRecords && !isAccepted)
        {
            throw new RefusalException(
                $"{place} {evidence}: the topic was recreated or has lost records, and going on would skip new ones. "
                    + "To read it from its start and keep every issuer's state, "
                    + $"start the workers with --accept-recreated {topic.Name}."
            );
        }

        logger.TopicRecreated(place, evidence);
        source.Start = calls.Make(() => client.QueryOffsets(source.TopicPartition)).Start;
        queue.Check.Replace(client.KnownId(topic), hadRecords);
        queue.Restart(source.Start);
        source.MoveTo(source.Start);
        source.RecheckEnd = null;
    }
}
