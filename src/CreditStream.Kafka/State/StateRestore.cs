using System.Text;

namespace CreditStream.Kafka;

/// <summary>Reads one state partition back, a fetched record at a time.</summary>
/// <remarks>
/// The end is taken with open transactions counted, and reading goes on until the position reaches it, so a
/// commit that the previous owner still has in flight is either seen whole or known to have aborted. It reads the
/// partition's tail, and a longer one each time that this does not hold as many keys as the last checkpoint counts.
/// </remarks>
internal sealed class StateRestore
{
    public const string HowToRebuild =
        "To rebuild it from the inputs that Kafka still has, which publishes their results again, stop all workers, delete the state topic and run 'creditstream topics create'.";

    private const int FirstTail = 2048;

    private readonly IBrokerClient _log;
    private readonly Func<TopicPartitionId, (long Start, long End)> _queryOffsets;
    private readonly List<(string Key, byte[]? Value)> _sinceCheckpoint = [];
    private long _start;
    private long _end;
    private long _from;

    public StateRestore(
        IBrokerClient log,
        int partition,
        Func<TopicPartitionId, (long Start, long End)> queryOffsets,
        long startedAt
    )
    {
        (_log, _queryOffsets, TopicPartition, StartedAt) = (
            log,
            queryOffsets,
            new TopicPartitionId(Topic.State, partition),
            startedAt
        );
        Begin(queryOffsets(TopicPartition), FirstTail);
    }

    public TopicPartitionId TopicPartition { get; }

    public long StartedAt { get; }

    public bool IsDone { get; private set; }

    /// <summary>Null for a partition that has never been worked on.</summary>
    public Checkpoint? Checkpoint { get; private set; }

    public StateChangelog Changelog { get; private set; } = new();

    /// <summary>Whether the partition once held records and now holds none.</summary>
    public bool WasEmptied => Checkpoint is null && _start > 0;

    public long RecordsRead { get; private set; }

    /// <summary>The offset that reading has reached.</summary>
    public long Position { get; private set; }

    /// <summary>The offset that it must reach.</summary>
    public long End => _end;

    public void Take(FetchedRecord record)
    {
        if (IsDone)
        {
            return;
        }

        if (record.Kind == FetchKind.OutOfRange)
        {
            var offsets = _queryOffsets(TopicPartition);
            _log.StopReading(TopicPartition);
            Begin(offsets, _end - _from);
            return;
        }

        if (record is { Kind: FetchKind.Record, Key: { } key })
        {
            RecordsRead++;
            Note(Encoding.UTF8.GetString(key), record.Value);
        }

        Position = record.Offset + (record.Kind == FetchKind.Record ? 1 : 0);
        if (Position >= _end)
        {
            _log.StopReading(TopicPartition);
            Conclude();
        }
    }

    public void Cancel()
    {
        if (!IsDone)
        {
            _log.StopReading(TopicPartition);
        }
    }

    private void Begin((long Start, long End) offsets, long tail)
    {
        (_start, _end) = offsets;
        (_from, Checkpoint, Changelog) = (Math.Max(_start, _end - tail), null, new StateChangelog());
        _sinceCheckpoint.Clear();
        Position = _from;
        if (_from < _end)
        {
            _log.StartReading(TopicPartition, _from);
        }
        else
        {
            Conclude();
        }
    }

    private void Note(string key, byte[]? value)
    {
        if (key != StateKeys.Checkpoint)
        {
            _sinceCheckpoint.Add((key, value));
            return;
        }

        _sinceCheckpoint.ForEach(record => Changelog.Note(record.Key, record.Value));
        _sinceCheckpoint.Clear();
        Changelog.NoteOther(value?.Length ?? 0);
        Checkpoint = Checkpoint.Decode(value);
    }

    private void Conclude()
    {
        var complete = Checkpoint is null ? _from == 0 : Changelog.Count == Checkpoint.RecordCount;

        // While another worker still writes, compaction can move a key past the end that was taken.
        if (!complete && _queryOffsets(TopicPartition) is var offsets && (_from > _start || offsets.End != _end))
        {
            Begin(offsets, Math.Max(FirstTail, 4 * (_end - _from)));
            return;
        }

        if (!complete && (Checkpoint is not null || _sinceCheckpoint.Count > 0))
        {
            IsDone = true;
            throw new RefusalException(
                $"The state in {TopicPartition} is incomplete: {Changelog.Count} records were found and "
                    + $"{(Checkpoint is null ? "no checkpoint" : $"its checkpoint counts {Checkpoint.RecordCount}")}. {HowToRebuild}"
            );
        }

        // A broker that ignores transactions shows what a crash left after the last checkpoint. The next one must not adopt it.
        foreach (var key in _sinceCheckpoint.Select(record => record.Key).Distinct())
        {
            Changelog.Put(key, Changelog.Find(key));
        }

        IsDone = true;
    }
}
