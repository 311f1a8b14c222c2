namespace CreditStream.Kafka;

/// <summary>One input partition that a worker is reading, for one lane or for all of them.</summary>
internal sealed class Source(TopicPartitionId topicPartition, long position)
{
    public TopicPartitionId TopicPartition { get; } = topicPartition;

    /// <summary>Everything committed below this offset has been fetched.</summary>
    public long Position { get; set; } = position;

    /// <summary>The partition's first offset, when the broker was last asked.</summary>
    public long Start { get; set; }

    /// <summary>The partition is known to reach at least this far.</summary>
    public long End { get; set; }

    public bool IsReading { get; set; }

    /// <summary>When its last record came, as a timestamp of the worker's clock.</summary>
    public long LastRecordAt { get; set; }

    /// <summary>Whether the topic could have been replaced unnoticed since its last record.</summary>
    public bool MayBeReplaced { get; set; }

    public List<InputQueue> Queues { get; } = [];
}
