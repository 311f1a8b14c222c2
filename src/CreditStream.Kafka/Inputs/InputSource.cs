using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>One partition of an input topic that a worker is reading, and the queues that its records go to.</summary>
internal sealed class InputSource(IBrokerClient client, TopicPartitionId topicPartition, long position)
{
    public TopicPartitionId TopicPartition { get; } = topicPartition;

    public Topic Topic => TopicPartition.Topic;

    /// <summary>Everything committed below this offset has been fetched.</summary>
    public long Position { get; private set; } = position;

    /// <summary>The partition's first offset, when the broker was last asked.</summary>
    public long Start { get; set; }

    /// <summary>The partition is known to reach at least this far.</summary>
    public long End { get; private set; }

    public bool IsReading { get; private set; }

    /// <summary>When its last record came, as a timestamp of the worker's clock.</summary>
    public long LastRecordAt { get; set; }

    /// <summary>Whether the topic could have been recreated unnoticed since its last record.</summary>
    public bool MayBeRecreated { get; set; }

    /// <summary>The offset up to which it is being read again to settle that doubt, or null if it is not.</summary>
    public long? RecheckEnd { get; set; }

    /// <summary>A topic of quotes has one queue. Any other has one for each of the worker's partitions.</summary>
    public List<InputQueue> Queues { get; } = [];

    /// <summary>
    /// Reading stops at a full queue, and resumes only when all have room, so that it does not flicker.
    /// </summary>
    public bool IsBackedUp =>
        IsReading ? Queues.Exists(queue => queue.IsFull) : !Queues.TrueForAll(queue => queue.HasRoom);

    public void NoteEnd(long end) => End = Math.Max(End, end);

    public void NoteFetched(FetchedRecord record) => Position = Math.Max(Position, record.NextOffset);

    public void StartReading()
    {
        if (!IsReading)
        {
            client.StartReading(TopicPartition, Position);
            IsReading = true;
        }
    }

    public void StopReading()
    {
        if (IsReading)
        {
            client.StopReading(TopicPartition);
            IsReading = false;
        }
    }

    /// <summary>Stops reading. It starts again from the offset when the round ends.</summary>
    public void MoveTo(long offset)
    {
        StopReading();
        Position = offset;
    }

    public void RewindTo(long offset)
    {
        if (offset < Position)
        {
            MoveTo(offset);
        }
    }
}
