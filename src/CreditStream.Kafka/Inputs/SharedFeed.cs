using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Inputs;

/// <summary>Terms, parameters or curves, which every partition reads.</summary>
/// <remarks>
/// Exactly one partition answers for each record, by counting it and reporting its rejection: its issuer's, or else
/// partition 0.
/// </remarks>
internal sealed class SharedFeed(int partition, InputQueue queue, InputFetcher fetcher)
    : TopicFeed(queue, fetcher.Decoder)
{
    private const int DefaultOwner = 0;

    public override bool TryAdvance()
    {
        ref readonly var input = ref Queue.Head;
        var isValid = input.Problem is null && Validation.Check(input.Event) is null;
        var owner = isValid ? OwnerOf(input.Event) : DefaultOwner;
        if (owner == partition)
        {
            Emit(input);
        }
        else if (isValid && CopyForOthers(input.Event) is { } copy)
        {
            Emit(new Input(copy) { IsUnreported = true });
        }

        PassHead();
        return true;
    }

    /// <summary>What a record means to a partition that does not answer for it.</summary>
    private static MarketEvent? CopyForOthers(in MarketEvent e) =>
        e.Kind switch
        {
            // The bond may have been this partition's until its issuer changed.
            EventKind.Bond => MarketEvent.Withdrawal(e.BondId),
            EventKind.Parameters => null,
            _ => e,
        };

    private int OwnerOf(in MarketEvent e)
    {
        var issuer = e.Kind == EventKind.Parameters ? e.Parameters.Issuer : e.Bond?.Issuer;
        return issuer is null ? DefaultOwner : Routing.PartitionOf(issuer, fetcher.TopicSet.PartitionCount);
    }
}
