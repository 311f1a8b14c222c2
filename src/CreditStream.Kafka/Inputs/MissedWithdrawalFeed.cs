using System.Text;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>Withdraws the restored bonds whose tombstones were compacted away while no worker ran.</summary>
/// <remarks>It holds up every other feed until the whole <c>bonds</c> topic has been fetched.</remarks>
internal sealed class MissedWithdrawalFeed(
    int partition,
    IEnumerable<InputQueue> inputs,
    MarketView market,
    InputFetcher fetcher,
    ILogger logger
) : InputFeed
{
    private const int IdsLogged = 5;

    private readonly List<InputQueue> _queues = [.. inputs.Where(queue => queue.Kind == EventKind.Bond)];

    /// <summary>Null until they have been found.</summary>
    private Queue<string>? _withdrawals;

    public bool HasEnded => _withdrawals is { Count: 0 };

    public long Processed { get; private set; }

    private bool HasWholeTopic =>
        fetcher.BondDirectory.IsCurrent
        && _queues.TrueForAll(queue => queue.Source.Position >= queue.Source.End && queue.Check.Awaited is null);

    public override FeedStatus Peek(out DateTime time)
    {
        time = DateTime.MinValue;
        if (_withdrawals is null && !HasWholeTopic)
        {
            return FeedStatus.Waiting;
        }

        _withdrawals ??= new Queue<string>(FindWithdrawals());
        return HasEnded ? FeedStatus.Ended : FeedStatus.Ready;
    }

    public override bool TryAdvance()
    {
        Emit(new Input(MarketEvent.Withdrawal(_withdrawals!.Dequeue())));
        Processed++;
        return true;
    }

    /// <summary>Each record that compaction removed before it was read has left its offset unused.</summary>
    private static long UnreadGaps(InputQueue queue)
    {
        var offsets = queue.Source.Position - Math.Max(queue.Next, queue.Source.Start);
        return offsets - queue.Records.Count(record => record.Kind == FetchKind.Record);
    }

    /// <summary>Bonds that the topic may have lost in another way are only logged.</summary>
    private List<string> FindWithdrawals()
    {
        // A tombstone that is still in the topic is applied in its turn.
        var queuedTombstones = _queues
            .SelectMany(queue => queue.Records)
            .Where(record => record.Value is null)
            .Select(record => Encoding.UTF8.GetString(record.Key ?? []))
            .ToHashSet();
        var absent = market
            .Bonds.Select(bond => bond.Id)
            .Where(id => !fetcher.BondDirectory.Lists(id) && !queuedTombstones.Contains(id))
            .ToList();
        if (absent.Count == 0)
        {
            _queues.ForEach(queue => queue.Check.ForgetEarlierTopic());
            return [];
        }

        var topic = fetcher.TopicSet.NameOf(Topic.Bonds);
        var examples = string.Join(", ", absent.Take(IdsLogged));
        if (!OnlyCompactionExplains(absent.Count))
        {
            logger.TermsMissing(topic, absent.Count, partition, examples);
            return [];
        }

        logger.WithdrawalsMissed(topic, absent.Count, partition, examples);
        return absent;
    }

    /// <summary>
    /// Terms also vanish when they expire, or when their topic is recreated. Neither withdraws a bond.
    /// </summary>
    private bool OnlyCompactionExplains(int absentBonds)
    {
        var isWhole = _queues.TrueForAll(queue =>
            queue.Source.Start == 0 && !queue.Check.Identity.ReplacesEarlierTopic
        );
        return !fetcher.BondDirectory.HasOverflowed && (isWhole || absentBonds <= _queues.Sum(UnreadGaps));
    }
}
