using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>Where a quote belongs.</summary>
/// <param name="Owner">The partition of its issuer.</param>
/// <param name="FirstTerms">Terms that are still queued, and that the engine must be given before the quote.</param>
internal readonly record struct QuoteRoute(int Owner, Bond? FirstTerms = null);

/// <summary>Finds the partition that answers for a quote which has arrived in this one.</summary>
internal sealed class QuoteRouter(int partition, MarketView market, InputFetcher fetcher, InputQueue[] queues)
{
    private readonly QuoteRoute _here = new(partition);

    /// <summary>
    /// A quote that nobody can use is routed here, to be rejected. Null means that it is too early to say.
    /// </summary>
    public QuoteRoute? Route(in Input input, FetchedRecord record)
    {
        if (input.Problem is not null)
        {
            return _here;
        }

        var route =
            input.Kind == EventKind.CdsQuote
                ? RouteByIssuer(input.Event.CdsQuote.Issuer)
                : RouteBond(input.Event.BondId, record);
        var isElsewhere = route is { } found && found.Owner != partition;
        return isElsewhere && Validation.Check(input.Event) is not null ? _here : route;
    }

    private QuoteRoute RouteByIssuer(string issuer) =>
        new(Routing.PartitionOf(issuer, fetcher.TopicSet.PartitionCount));

    private QuoteRoute? RouteBond(string bondId, FetchedRecord record)
    {
        if (market.ContainsBond(bondId))
        {
            return _here;
        }

        var directory = fetcher.BondDirectory;
        if (!directory.IsCurrent)
        {
            return null;
        }

        // The directory may be out of date. That is enough to forward a quote, but a rejection must wait until it is
        // sure.
        var latest = directory.Find(bondId);
        if (record.IsForwarded || latest is null)
        {
            fetcher.AwaitTermsBefore(record);
            if (!directory.IsCurrent)
            {
                return null;
            }
        }

        if (latest is null)
        {
            return ConstantMaturity.Parse(bondId) is { } point ? RouteByIssuer(point.Issuer) : _here;
        }

        return IsQueued(latest) ? RouteByQueuedTerms(latest, record.IsForwarded) : new QuoteRoute(latest.Owner);
    }

    /// <summary>
    /// A bond's first terms hold from the beginning, so terms that wait for a later time are used now.
    /// </summary>
    private QuoteRoute RouteByQueuedTerms(TermsVersion latest, bool isForwarded)
    {
        var next = latest;
        while (next.Previous is { } previous && IsQueued(previous))
        {
            next = previous;
        }

        // The bond is moving from another partition. That one answers for it until it has sent the quote here.
        var movesHere = next.Owner == partition;
        if (next.Previous is { } inForce && inForce.Owner != partition && !(isForwarded && movesHere))
        {
            return new QuoteRoute(inForce.Owner);
        }

        return movesHere ? new QuoteRoute(partition, next.Bond) : new QuoteRoute(next.Owner);
    }

    private bool IsQueued(TermsVersion version) =>
        queues.First(queue => queue.Source.TopicPartition == version.Source).Next <= version.Offset;
}
