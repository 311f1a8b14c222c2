using CreditStream.Kafka.Messages;

namespace CreditStream.Kafka.Inputs;

/// <summary>One queue of fetched records, as a feed of one partition's pipeline.</summary>
internal abstract class TopicFeed(InputQueue queue, InputDecoder decoder) : InputFeed
{
    /// <summary>How many records it has passed.</summary>
    public long Processed { get; private set; }

    protected InputQueue Queue { get; } = queue;

    public sealed override FeedStatus Peek(out DateTime time)
    {
        time = default;
        if (Queue.IsEmpty)
        {
            return Queue.IsStarved ? FeedStatus.Waiting : FeedStatus.CaughtUp;
        }

        if (!Queue.TryDecodeHead(decoder))
        {
            return FeedStatus.Waiting;
        }

        time = Queue.Head.Time;
        return FeedStatus.Ready;
    }

    protected void PassHead()
    {
        Queue.Pop();
        Processed++;
    }
}
