using System.Text;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.State;

/// <summary>Reads one state partition back, a fetched record at a time.</summary>
/// <remarks>
/// The end is taken with open transactions counted, and reading goes on until the position reaches it, so a
/// commit that the previous owner still has in flight is either seen whole or known to have aborted. It reads the
/// partition's tail, and a longer one each time that this does not hold as many keys as the last checkpoint counts.
/// </remarks>
internal sealed class StateRestore
{
    public const string HowToRebuild =
        "To rebuild it from the inputs that Kafka still has, which publishes their results again, "
        + "stop all workers, delete the state topic and run 'creditstream topics create'.";

    /// <summary>How many offsets the first attempt reads.</summary>
    private const int FirstTailLength = 2048;

    /// <summary>At this rate the failed attempts together read only a third as much as the last.</summary>
    private const int TailGrowth = 4;

    private readonly IBrokerClient _client;
    private readonly Func<TopicPartitionId, (long Start, long End)> _queryOffsets;

    /// <summary>These records become part of the state only if a checkpoint follows them.</summary>
    private readonly List<(string Key, byte[]? Value)> _sinceCheckpoint = [];

    /// <summary>The first offset that the partition still has.</summary>
    private long _partitionStart;

    /// <summary>The offset that this attempt began at.</summary>
    private long _tailStart;

    /// <param name="client">Told to start and stop reading the partition.</param>
    /// <param name="partition">The partition of the state topic.</param>
    /// <param name="queryOffsets">Asks the broker for a partition's first and next offset.</param>
    /// <param name="startedAt">A timestamp of the worker's clock.</param>
    public StateRestore(
        IBrokerClient client,
        int partition,
        Func<TopicPartitionId, (long Start, long End)> queryOffsets,
        long startedAt
    )
    {
        _client = client;
        _queryOffsets = queryOffsets;
        TopicPartition = new TopicPartitionId(Topic.State, partition);
        StartedAt = startedAt;
        BeginAttempt(queryOffsets(TopicPartition), FirstTailLength);
    }

    public TopicPartitionId TopicPartition { get; }

    public long StartedAt { get; }

    public bool IsDone { get; private set; }

    /// <summary>Null for a partition that has never been worked on.</summary>
    public Checkpoint? Checkpoint { get; private set; }

    public StateChangelog Changelog { get; private set; } = new();

    /// <summary>Whether the partition once held records and now holds none.</summary>
    public bool WasEmptied => Checkpoint is null && _partitionStart > 0;

    public long RecordsRead { get; private set; }

    /// <summary>The offset that reading has reached.</summary>
    public long Position { get; private set; }

    /// <summary>The offset that it must reach.</summary>
    public long End { get; private set; }

    private long TailLength => End - _tailStart;

    /// <summary>
    /// With no checkpoint, only the whole of a partition that has lost nothing shows that there is none.
    /// </summary>
    private bool HasWholeState => Checkpoint is null ? _tailStart == 0 : Changelog.Count == Checkpoint.RecordCount;

    /// <exception cref="RefusalException">The state is incomplete, or its checkpoint cannot be read.</exception>
    public void Take(FetchedRecord record)
    {
        if (IsDone)
        {
            return;
        }

        if (record.Kind == FetchKind.OutOfRange)
        {
            var offsets = _queryOffsets(TopicPartition);
            _client.StopReading(TopicPartition);
            BeginAttempt(offsets, TailLength);
            return;
        }

        if (record is { Kind: FetchKind.Record, Key: { } key })
        {
            RecordsRead++;
            Note(Encoding.UTF8.GetString(key), record.Value);
        }

        Position = record.NextOffset;
        if (Position >= End)
        {
            _client.StopReading(TopicPartition);
            EndAttempt();
        }
    }

    public void Cancel()
    {
        if (!IsDone)
        {
            _client.StopReading(TopicPartition);
        }
    }

    private void BeginAttempt((long Start, long End) offsets, long tailLength)
    {
        _partitionStart = offsets.Start;
        End = offsets.End;
        _tailStart = Math.Max(_partitionStart, End - tailLength);
        Position = _tailStart;

        Checkpoint = null;
        Changelog = new StateChangelog();
        _sinceCheckpoint.Clear();

        if (_tailStart < End)
        {
            _client.StartReading(TopicPartition, _tailStart);
        }
        else
        {
            EndAttempt();
        }
    }

    private void Note(string key, byte[]? value)
    {
        if (key != StateKeys.Checkpoint)
        {
            _sinceCheckpoint.Add((key, value));
            return;
        }

        foreach (var record in _sinceCheckpoint)
        {
            Changelog.Note(record.Key, record.Value);
        }

        _sinceCheckpoint.Clear();
        Changelog.NoteOther(value?.Length ?? 0);
        Checkpoint = Checkpoint.Decode(value);
    }

    private void EndAttempt()
    {
        if (!HasWholeState)
        {
            if (TryBeginLongerAttempt())
            {
                return;
            }

            var hasFoundAnything = Checkpoint is not null || _sinceCheckpoint.Count > 0;
            if (hasFoundAnything)
            {
                IsDone = true;
                throw IncompleteState();
            }
        }

        UndoRecordsAfterCheckpoint();
        IsDone = true;
    }

    /// <returns>False when all of the partition has been read.</returns>
    private bool TryBeginLongerAttempt()
    {
        var offsets = _queryOffsets(TopicPartition);
        var hasEarlierRecords = _tailStart > _partitionStart;

        // While another worker still writes, compaction can move a key past the end that was taken.
        var hasEndMoved = offsets.End != End;
        if (!hasEarlierRecords && !hasEndMoved)
        {
            return false;
        }

        BeginAttempt(offsets, Math.Max(FirstTailLength, TailGrowth * TailLength));
        return true;
    }

    private RefusalException IncompleteState()
    {
        var expected = Checkpoint is null ? "no checkpoint" : $"its checkpoint counts {Checkpoint.RecordCount}";
        return new RefusalException(
            $"The state in {TopicPartition} is incomplete: {Changelog.Count} records were found and {expected}. "
                + HowToRebuild
        );
    }

    /// <summary>
    /// A broker that ignores transactions shows what a crash left after the last checkpoint. The next checkpoint must
    /// not adopt those records, so their keys are written again with the values that they had before.
    /// </summary>
    private void UndoRecordsAfterCheckpoint()
    {
        foreach (var key in _sinceCheckpoint.Select(record => record.Key).Distinct())
        {
            Changelog.Put(key, Changelog.Find(key));
        }
    }
}
