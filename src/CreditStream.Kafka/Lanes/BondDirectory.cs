namespace CreditStream.Kafka;

/// <summary>The whole <c>bonds</c> topic by bond id, so that a quote can be sent to its issuer's partition from any other.</summary>
internal sealed class BondDirectory(InputDecoder decoder, int lanes)
{
    /// <summary>Older terms matter only to a lane that is working through a backlog of them.</summary>
    private const int VersionsKept = 4;

    private readonly Dictionary<string, Version> _latest = [];

    /// <summary>The keys of bonds whose only records are bad ones. Such a bond has not been withdrawn.</summary>
    private readonly HashSet<string> _unreadable = [];

    /// <summary>Whether terms have been left out for want of room.</summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>The directory's own place in each partition of the topic.</summary>
    public List<InputQueue> Queues { get; } = [];

    public bool IsCurrent => Queues.TrueForAll(queue => queue.IsEmpty && !queue.IsStarved);

    /// <summary>The last round of fetching after which the topic's end was asked of the broker.</summary>
    public long CheckedAtRound { get; set; } = -1;

    /// <summary>The latest terms, with the earlier ones behind them.</summary>
    public Version? Find(string bondId) => _latest.GetValueOrDefault(bondId);

    /// <summary>Whether the topic's last record for a bond is anything but a withdrawal.</summary>
    public bool Lists(string bondId) => _latest.ContainsKey(bondId) || _unreadable.Contains(bondId);

    public void CatchUp()
    {
        foreach (var queue in Queues)
        {
            for (; !queue.IsEmpty && queue.TryDecodeHead(decoder); queue.Pop())
            {
                if (queue.Head.Problem is null && Validation.Check(queue.Head.Event) is null)
                {
                    Note(queue.Head.Event, queue.HeadRecord);
                }
                else if (queue.HeadRecord.Key is { Length: <= Limits.IdBytes } key && _unreadable.Count < Limits.Bonds)
                {
                    _unreadable.Add(System.Text.Encoding.UTF8.GetString(key));
                }
            }
        }
    }

    private void Note(in MarketEvent terms, FetchedRecord record)
    {
        var previous = Find(terms.BondId);
        if (terms.Bond is not { } bond)
        {
            _latest.Remove(terms.BondId);
            _unreadable.Remove(terms.BondId);
        }
        else if (previous is null && _latest.Count >= Limits.Bonds)
        {
            HasOverflowed = true;
        }
        else if (bond != previous?.Bond)
        {
            var version = _latest[bond.Id] = new Version(
                bond,
                Routing.PartitionOf(bond.Issuer, lanes),
                record.TopicPartition,
                record.Offset
            )
            {
                Previous = previous,
            };
            for (var kept = 1; version.Previous is not null; version = version.Previous)
            {
                if (++kept > VersionsKept)
                {
                    version.Previous = null;
                    break;
                }
            }
        }
    }

    internal sealed class Version(Bond bond, int lane, TopicPartitionId topicPartition, long offset)
    {
        public Bond Bond { get; } = bond;

        public int Lane { get; } = lane;

        public TopicPartitionId TopicPartition { get; } = topicPartition;

        public long Offset { get; } = offset;

        public Version? Previous { get; set; }
    }
}
