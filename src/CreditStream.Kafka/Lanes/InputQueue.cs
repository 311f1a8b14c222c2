namespace CreditStream.Kafka;

/// <summary>One lane's view of one input partition: what has been fetched for it, and how far it has got.</summary>
internal sealed class InputQueue(Source source, EventKind kind, long next, InputIdentity? stored = null)
{
    // More than one fetch brings, so that the fetches of a backlog are seldom thrown away.
    private const int MaxRecords = 40_000;
    private const int MaxBytes = 8 << 20;

    private RingBuffer<FetchedRecord> _records = new();

    /// <summary>The first few records, decoded.</summary>
    private RingBuffer<Input> _inputs = new();
    private long _bytes;

    public Source Source { get; } = source;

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

    public long Lag => IsEmpty && !IsStarved ? 0 : Math.Max(Source.End, Accepted) - Next;

    public FetchedRecord HeadRecord => _records[0];

    /// <summary>The records that are waiting, in order.</summary>
    public IEnumerable<FetchedRecord> Records => Enumerable.Range(0, _records.Count).Select(index => _records[index]);

    public ref readonly Input Head => ref _inputs[0];

    public void Offer(FetchedRecord record)
    {
        if (record.Offset >= Accepted)
        {
            _records.Enqueue(record);
            (Accepted, _bytes) = (record.Offset + 1, _bytes + record.Size);
        }
    }

    /// <summary>Drops what is waiting, and takes records from an offset of a topic that has replaced the one read so far.</summary>
    public void Restart(long start)
    {
        _records = new();
        _inputs = new();
        _bytes = 0;
        Next = start;
        Accepted = start;
    }

    /// <summary>Queues a rejection that stands for the offsets up to <paramref name="start"/>, which the broker has deleted.</summary>
    /// <returns>How many were lost.</returns>
    public long SkipTo(long start, string topicName)
    {
        var lost = start - Math.Max(Accepted, Source.Position);
        if (lost > 0)
        {
            var problem = new Problem(
                RejectionReason.OffsetsLost,
                $"offsets {start - lost} to {start - 1} were deleted before they were read; expected the topic's retention to outlast the backlog"
            );
            Offer(
                new FetchedRecord(FetchKind.OutOfRange, Source.TopicPartition, start - 1)
                {
                    Decoded = new(
                        new Input(Kind, problem, new Origin(topicName, start - lost, Source.TopicPartition.Partition))
                    ),
                }
            );
        }

        return Math.Max(lost, 0);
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

    /// <summary>Decodes the next few records and tells the engine of them. One that is bad or must wait is left for its turn.</summary>
    public void LookAhead(InputDecoder decoder, SpreadEngine engine)
    {
        while (
            _inputs.Count <= Lookahead.Distance
            && _inputs.Count < _records.Count
            && decoder.TryDecode(Kind, _records[_inputs.Count], out var input)
            && input.Problem is null
        )
        {
            _inputs.Enqueue(input);
            engine.Expect(input.Event);
        }

        // A backlog's records have left the cache since they were fetched.
        if (_records.Count > Lookahead.Distance + 4)
        {
            Cache.Prefetch(_records[Lookahead.Distance + 4], 88);
            Cache.Prefetch(_records[Lookahead.Distance + 2].Key, 16);
            Cache.Prefetch(_records[Lookahead.Distance + 2].Value, 80);
        }
    }

    /// <summary>Moves past transaction markers and aborted records at the end, so that their expiry is not later taken for a loss.</summary>
    /// <returns>Whether there were any.</returns>
    public bool PassMarkers()
    {
        var any = IsEmpty && Source.Position > Next;
        if (any)
        {
            Next = Accepted = Source.Position;
        }

        return any;
    }

    /// <summary>Passes the head, which has been decoded.</summary>
    public void Pop()
    {
        (Next, _bytes) = (HeadRecord.Offset + 1, _bytes - HeadRecord.Size);
        if (HeadRecord.Kind == FetchKind.Record)
        {
            Check.NoteProcessed(HeadRecord);
        }

        _records.Dequeue();
        _inputs.Dequeue();
    }
}
