using System.Text;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>The whole <c>bonds</c> topic by bond id, so that any partition can tell where a quote belongs.</summary>
internal sealed class BondDirectory(InputDecoder decoder, int partitionCount)
{
    /// <summary>Older terms matter only to a partition that is working through a backlog of them.</summary>
    private const int VersionsKept = 4;

    private readonly Dictionary<string, TermsVersion> _latest = [];

    /// <summary>The keys of bonds whose only records are bad ones. Such a bond has not been withdrawn.</summary>
    private readonly HashSet<string> _unreadable = [];

    /// <summary>Whether terms have been left out for want of room.</summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>The directory's own place in each partition of the topic.</summary>
    public List<InputQueue> Queues { get; } = [];

    public bool IsCurrent => Queues.TrueForAll(queue => queue.IsCaughtUp);

    /// <summary>The latest terms, with the earlier ones behind them.</summary>
    public TermsVersion? Find(string bondId) => _latest.GetValueOrDefault(bondId);

    /// <summary>Whether the topic's last record for a bond is anything but a withdrawal.</summary>
    public bool Lists(string bondId) => _latest.ContainsKey(bondId) || _unreadable.Contains(bondId);

    public void CatchUp()
    {
        foreach (var queue in Queues)
        {
            while (!queue.IsEmpty && queue.TryDecodeHead(decoder))
            {
                Note(queue.Head, queue.HeadRecord);
                queue.Pop();
            }
        }
    }

    private static void ForgetOldVersions(TermsVersion latest)
    {
        var oldestKept = latest;
        for (var kept = 1; kept < VersionsKept && oldestKept.Previous is not null; kept++)
        {
            oldestKept = oldestKept.Previous;
        }

        oldestKept.Previous = null;
    }

    private void Note(in Input input, FetchedRecord record)
    {
        if (input.Problem is not null || Validation.Check(input.Event) is not null)
        {
            NoteUnreadable(record.Key);
        }
        else if (input.Event.Bond is { } bond)
        {
            NoteTerms(bond, record);
        }
        else
        {
            _latest.Remove(input.Event.BondId);
            _unreadable.Remove(input.Event.BondId);
        }
    }

    private void NoteUnreadable(byte[]? key)
    {
        if (key is not null && key.Length <= Limits.IdBytes && _unreadable.Count < Limits.Bonds)
        {
            _unreadable.Add(Encoding.UTF8.GetString(key));
        }
    }

    private void NoteTerms(Bond bond, FetchedRecord record)
    {
        var previous = Find(bond.Id);
        if (previous is null && _latest.Count >= Limits.Bonds)
        {
            HasOverflowed = true;
        }
        else if (bond != previous?.Bond)
        {
            var owner = Routing.PartitionOf(bond.Issuer, partitionCount);
            var version = new TermsVersion(bond, owner, record.TopicPartition, record.Offset) { Previous = previous };
            ForgetOldVersions(version);
            _latest[bond.Id] = version;
        }
    }
}
