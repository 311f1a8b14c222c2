using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.State;

namespace CreditStream.Kafka.Inputs;

/// <summary>What has been fetched from one source for one partition's engine, and how far that has got.</summary>
internal sealed class InputQueue(InputSource source, EventKind kind, long next, InputIdentity? stored = null)
{
    // These are more than one fetch brings, so that the fetches of a backlog are seldom thrown away.
    private const int MaxRecords = 40_000;
    private const int MaxBytes = 8 << 20;

    private RingBuffer<FetchedRecord> _records = new();

    /// <summary>The first few records, decoded.</summary>
    private RingBuffer<Input> _inputs = new();
    private long _bytes;

    public InputSource Source { get; } = source;

    public EventKind Kind { get; } = kind;

    public IdentityCheck Check { get; } = new(source.TopicPartition, stored);

    /// <summary>Everything below this offset has been processed.</summary>
    public long Next { get; private set; } = next;

    /// <summary>Records below this offset are processed or queued.</summary>
    public long Accepted { get; private set; } = next;

    public bool IsEmpty => _records.Count == 0;

    public bool IsFull => _records.Count >= MaxRecords || _bytes >= MaxBytes;

    public bool HasRoom => _records.Count < MaxRecords / 2 && _bytes < MaxBytes / 2;

    /// <summary>Whether the partition has records that have not arrived, any of which could be the earliest.</summary>
    public bool IsStarved => IsEmpty && (Math.Max(Accepted, Source.Position) < Source.End || Check.Awaited is not null);

    public bool IsCaughtUp => IsEmpty && !IsStarved;

    public long Lag => IsCaughtUp ? 0 : Math.Max(Source.End, Accepted) - Next;

    public FetchedRecord HeadRecord => _records[0];

    /// <summary>The first input, once <see cref="TryDecodeHead"/> has succeeded.</summary>
    public ref readonly Input Head => ref _inputs[0];

    /// <summary>The records that are waiting, in order.</summary>
    public IEnumerable<FetchedRecord> Records => Enumerable.Range(0, _records.Count).Select(index => _records[index]);

    /// <summary>Queues a record, unless the source has been wound back and the queue has had it before.</summary>
    public void Offer(FetchedRecord record)
    {
        if (record.Offset >= Accepted)
        {
            _records.Enqueue(record);
            _bytes += record.Size;
            Accepted = record.Offset + 1;
        }
    }

    /// <summary>Drops what is waiting, and takes records from an offset of a topic that has been recreated.</summary>
    public void Restart(long start)
    {
        _records = new();
        _inputs = new();
        _bytes = 0;
        Next = start;
        Accepted = start;
    }

    /// <summary>Queues a rejection that stands for the offsets that the broker has deleted unread.</summary>
    /// <returns>How many were lost.</returns>
    public long SkipTo(long start, string topicName)
    {
        var firstLost = Math.Max(Accepted, Source.Position);
        if (firstLost >= start)
        {
            return 0;
        }

        var problem = new Problem(
            RejectionReason.OffsetsLost,
            $"offsets {firstLost} to {start - 1} were deleted before they were read; "
                + "expected the topic's retention to outlast the backlog"
        );
        var rejected = Input.Rejected(Kind, problem, new Origin(topicName, firstLost, Source.TopicPartition.Partition));
        Offer(new FetchedRecord(FetchKind.OutOfRange, Source.TopicPartition, start - 1) { Decoded = new(rejected) });
        return start - firstLost;
    }

    /// <returns>False while the first record waits for the registry.</returns>
    public bool TryDecodeHead(InputDecoder decoder)
    {
        if (_inputs.Count == 0 && decoder.TryDecode(Kind, _records[0], out var input))
        {
            _inputs.Enqueue(input);
        }

        return _inputs.Count > 0;
    }

    /// <summary>Decodes the next few records, and tells the engine to expect them.</summary>
    public void LookAhead(InputDecoder decoder, SpreadPipeline engine)
    {
        var wanted = Math.Min(SpreadPipeline.ExpectAhead + 1, _records.Count);
        while (_inputs.Count < wanted)
        {
            // One that is bad or must wait is left for its turn, when the clock or the registry may say otherwise.
            if (!decoder.TryDecode(Kind, _records[_inputs.Count], out var input) || input.Problem is not null)
            {
                return;
            }

            _inputs.Enqueue(input);
            engine.Expect(input.Event);
        }
    }

    /// <summary>
    /// Moves past transaction markers and aborted records at the end, so that their expiry is not later taken for a
    /// loss.
    /// </summary>
    public void PassMarkers()
    {
        if (IsEmpty && Source.Position > Next)
        {
            Next = Source.Position;
            Accepted = Source.Position;
        }
    }

    /// <summary>Passes the head, which has been decoded.</summary>
    public void Pop()
    {
        var record = HeadRecord;
        Next = record.Offset + 1;
        _bytes -= record.Size;
        if (record.Kind == FetchKind.Record)
        {
            Check.NoteProcessed(record);
        }

        _records.Dequeue();
        _inputs.Dequeue();
    }
}
