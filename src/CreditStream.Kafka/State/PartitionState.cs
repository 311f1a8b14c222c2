using System.Text;
using CreditStream.Kafka.Inputs;
using CreditStream.Kafka.Topics;
using CreditStream.Kafka.Transactions;

namespace CreditStream.Kafka.State;

/// <summary>Restores one partition's engine from the state topic, and keeps the topic in step with it.</summary>
internal sealed class PartitionState
{
    private static readonly byte[] CheckpointKey = Encoding.UTF8.GetBytes(StateKeys.Checkpoint);

    private readonly TopicPartitionId _destination;
    private readonly StateChangelog _changelog;
    private readonly ChangelogStore _store;
    private readonly StateCodec _codec;
    private readonly TransactionalWriter _writer;
    private readonly int _partitionCount;

    /// <exception cref="RefusalException">The state cannot be read, or is for another count of partitions.</exception>
    public PartitionState(
        StateRestore restored,
        EngineSettings settings,
        TopicSet topicSet,
        StateCodec codec,
        TransactionalWriter writer
    )
    {
        _destination = restored.TopicPartition;
        _changelog = restored.Changelog;
        _store = new ChangelogStore(_changelog, codec);
        _codec = codec;
        _writer = writer;
        _partitionCount = topicSet.PartitionCount;
        try
        {
            if (restored.Checkpoint is { } checkpoint)
            {
                topicSet.RequireUnchangedCount(checkpoint.PartitionCount);
                _store.StreamTime = checkpoint.StreamTime;
                Positions = new InputPositions(checkpoint.Offsets, codec.DecodeInputs(_changelog));
            }

            Engine = SpreadPipeline.Restore(_store, settings);
        }
        catch (FormatException e)
        {
            throw new RefusalException($"{e.Message} {StateRestore.HowToRebuild}", e);
        }

        StateCodec.SaveSchemas(_changelog);
    }

    public SpreadPipeline Engine { get; }

    /// <summary>Where the restored state stands in its inputs, or null if there was none.</summary>
    public InputPositions? Positions { get; }

    /// <summary>Whether the restore itself has left records to be written.</summary>
    public bool HasUnwritten => _changelog.HasUnwritten;

    /// <returns>The issuers whose state has changed.</returns>
    public IReadOnlyList<IssuerKey> WriteChanges(IEnumerable<InputQueue> queues)
    {
        var changed = Engine.Save(_store);
        var identities = queues.Select(queue => KeyValuePair.Create(queue.Source.TopicPartition, queue.Check.Identity));
        _changelog.Put(StateKeys.Inputs, _codec.Encode(identities));
        _changelog.Write((key, value) => _writer.Send(_destination, key, value));
        return changed;
    }

    public void WriteCheckpoint(IEnumerable<InputQueue> queues)
    {
        var offsets = queues.ToDictionary(queue => queue.Source.TopicPartition, queue => queue.Next);
        var value = _codec.Encode(new Checkpoint(_partitionCount, _changelog.Count, _store.StreamTime, offsets));
        _writer.Send(_destination, CheckpointKey, value);
        _changelog.NoteOther(value.Length);
    }
}
