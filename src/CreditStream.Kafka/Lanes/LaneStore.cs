using System.Text;

namespace CreditStream.Kafka;

/// <summary>Keeps a lane's engine and its state partition in step.</summary>
internal sealed class LaneStore
{
    private static readonly byte[] CheckpointKey = Encoding.UTF8.GetBytes(StateKeys.Checkpoint);

    private readonly TopicPartitionId _topicPartition;
    private readonly Book _book;
    private readonly StateChangelog _journal;
    private readonly LaneServices _services;
    private readonly List<IssuerState> _changed = [];

    public LaneStore(int partition, SpreadEngine engine, StateRestore restored, LaneServices services)
    {
        (_topicPartition, _book, _journal, _services) = (
            new TopicPartitionId(Topic.State, partition),
            engine.Book,
            restored.StateChangelog,
            services
        );
        if (restored.Checkpoint is { } checkpoint)
        {
            services.TopicSet.RequireUnchangedCount(checkpoint.PartitionCount);
            services.Codec.Restore(_journal, _book);
            _book.StreamTime = checkpoint.StreamTime;
        }

        services.Codec.SaveSchemas(_journal);
        _book.IssuerChanged = _changed.Add;
        _book.CurveAdded = curve => services.Codec.Save(_journal, curve, evicted: false);
        _book.CurveEvicted = curve => services.Codec.Save(_journal, curve, evicted: true);
        HasAdvanced = _journal.HasUnwritten;
    }

    /// <summary>Whether the lane is ahead of its last checkpoint.</summary>
    public bool HasAdvanced { get; set; }

    public void WriteChanges(IEnumerable<InputQueue> queues, Action<IssuerState> changed)
    {
        foreach (var issuer in _changed)
        {
            changed(issuer);
            _services.Codec.Save(_journal, issuer);
        }

        _changed.Clear();
        _services.Codec.Save(
            _journal,
            queues.Select(queue => KeyValuePair.Create(queue.Source.TopicPartition, queue.Check.Identity))
        );
        _journal.Write((key, value) => _services.TransactionalWriter.Send(_topicPartition, key, value));
    }

    public void WriteCheckpoint(IEnumerable<InputQueue> queues)
    {
        var value = _services.Codec.Encode(
            new Checkpoint(
                _services.TopicSet.PartitionCount,
                _journal.Count,
                _book.StreamTime,
                queues.ToDictionary(queue => queue.Source.TopicPartition, queue => queue.Next)
            )
        );
        _services.TransactionalWriter.Send(_topicPartition, CheckpointKey, value);
        _journal.NoteOther(value.Length);
        HasAdvanced = false;
    }
}
