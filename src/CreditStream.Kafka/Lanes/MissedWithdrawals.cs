using System.Text;

namespace CreditStream.Kafka;

/// <summary>Finds the restored bonds that were withdrawn while no worker ran, by a tombstone since compacted away.</summary>
internal sealed class MissedWithdrawals(int partition, IEnumerable<InputQueue> inputs, LaneServices services)
{
    private const int IdsLogged = 5;

    private readonly List<InputQueue> _queues = [.. inputs.Where(queue => queue.Kind == EventKind.Bond)];

    /// <summary>Whether the directory and the lane's own queues have been given the whole <c>bonds</c> topic.</summary>
    public bool CanFind =>
        services.Directory.IsCurrent
        && _queues.TrueForAll(queue => queue.Source.Position >= queue.Source.End && queue.Check.Awaited is null);

    /// <summary>Which of the bonds to withdraw. Those that the topic may have lost in another way are only logged.</summary>
    public List<string> Find(IEnumerable<string> restoredBonds)
    {
        // A tombstone that is still in the topic is applied in its turn.
        var waiting = _queues
            .SelectMany(queue => queue.Records)
            .Where(record => record.Value is null)
            .Select(record => Encoding.UTF8.GetString(record.Key ?? []))
            .ToHashSet();
        var absent = restoredBonds.Where(id => !services.Directory.Lists(id) && !waiting.Contains(id)).ToList();
        if (absent.Count == 0)
        {
            _queues.ForEach(queue => queue.Check.ForgetEarlierTopic());
            return [];
        }

        var topic = services.TopicSet.NameOf(Topic.Bonds);
        var examples = string.Join(", ", absent.Take(IdsLogged));
        if (!OnlyCompactionExplains(absent.Count))
        {
            services.Logger.TermsMissing(topic, absent.Count, partition, examples);
            return [];
        }

        services.Logger.WithdrawalsMissed(topic, absent.Count, partition, examples);
        return absent;
    }

    /// <summary>Each record that compaction removed before the lane read it has left its offset unused.</summary>
    private static long UnreadGaps(InputQueue queue) =>
        queue.Source.Position
        - Math.Max(queue.Next, queue.Source.Start)
        - queue.Records.Count(record => record.Kind == FetchKind.Record);

    /// <summary>Terms also vanish when they expire, or when their topic is recreated. Neither withdraws a bond.</summary>
    private bool OnlyCompactionExplains(int absentBonds)
    {
        var isWhole = _queues.TrueForAll(queue =>
            queue.Source.Start == 0 && !queue.Check.Identity.ReplacesEarlierTopic
        );
        return !services.Directory.HasOverflowed && (isWhole || absentBonds <= _queues.Sum(UnreadGaps));
    }
}
