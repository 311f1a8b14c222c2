using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Transactions;

namespace CreditStream.Kafka.Inputs;

/// <summary>A partition's own bond or CDS quotes. One that belongs to another partition is forwarded, once.</summary>
internal sealed class QuoteFeed(
    InputQueue queue,
    InputFetcher fetcher,
    QuoteRouter router,
    TransactionalWriter writer,
    SpreadPipeline engine
) : TopicFeed(queue, fetcher.Decoder)
{
    public override bool TryAdvance()
    {
        ref readonly var input = ref Queue.Head;
        var record = Queue.HeadRecord;
        if (router.Route(input, record) is not { } route)
        {
            return false;
        }

        if (route.FirstTerms is { } terms)
        {
            // These terms are applied early for this quote. They are counted when the merge reaches their own record.
            Emit(new Input(MarketEvent.From(terms)) { IsUnreported = true });
        }

        if (route.Owner == record.TopicPartition.Partition)
        {
            Emit(input);
        }
        else if (record.IsForwarded)
        {
            Emit(Input.Rejected(input.Kind, Misrouted(record, route.Owner), input.Origin));
        }
        else
        {
            writer.Forward(record, route.Owner);
            fetcher.Metrics.QuoteForwarded(input.Kind);
        }

        fetcher.Metrics.QuoteTaken(record.TimestampMs);
        Queue.LookAhead(fetcher.Decoder, engine);
        PassHead();
        return true;
    }

    private static Problem Misrouted(FetchedRecord record, int owner) =>
        new(
            RejectionReason.Misrouted,
            $"the quote was forwarded to partition {record.TopicPartition.Partition}; "
                + $"expected partition {owner}, which now owns its issuer"
        );
}
