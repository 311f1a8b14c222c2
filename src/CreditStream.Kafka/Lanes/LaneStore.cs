using System.Text;

namespace CreditStream.Kafka;

/// <summary>Keeps a lane's engine and its state partition in step.</summary>
internal sealed class LaneStore
{
    private static readonly byte[] CheckpointKey = Encoding.UTF8.GetBytes(StateKeys.Checkpoint);

    private readonly Shard _shard;
    private readonly Book _book;
    private readonly Journal _journal;
    private readonly LaneServices _services;
    private readonly List<IssuerState> _changed = [];

    public LaneStore(int partition, SpreadEngine engine, StateRestore restored, LaneServices services)
    {
        (_shard, _book, _journal, _services) = (new Shard(Topic.State, partition), engine.Book, restored.Journal, services);
        if (restored.Checkpoint is { } checkpoint)
        {
            services.Topology.RequireUnchangedCount(checkpoint.PartitionCount);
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
        _services.Codec.Save(_journal, queues.Select(queue => KeyValuePair.Create(queue.Source.Shard, queue.Check.Identity)));
        _journal.Write((key, value) => _services.Outbox.Send(_shard, key, value));
    }

    public void WriteCheckpoint(IEnumerable<InputQueue> queues)
    {
        var value = _services.Codec.Encode(new Checkpoint(
            _services.Topology.Lanes, _journal.Count, _book.StreamTime, queues.ToDictionary(queue => queue.Source.Shard, queue => queue.Next)));
        _services.Outbox.Send(_shard, CheckpointKey, value);
        _journal.NoteOther(value.Length);
        HasAdvanced = false;
    }
}
