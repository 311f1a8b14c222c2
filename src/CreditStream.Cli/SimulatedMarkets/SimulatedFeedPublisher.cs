using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Schemas;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Runs;
using CreditStream.Simulation;

namespace CreditStream.Cli.SimulatedMarkets;

/// <summary>Publishes a simulated market to the input topics, in real time.</summary>
internal sealed class SimulatedFeedPublisher(
    int issuers,
    int seed,
    Connection connection,
    TopicSet topicSet,
    SchemaRegistry? registry
)
{
    /// <inheritdoc cref="LiveFeed.OpensWithParameters"/>
    public bool OpensWithParameters { get; init; }

    /// <summary>Runs until it is cancelled.</summary>
    public void Run(CancellationToken stop)
    {
        // The topic of share quotes is optional, so shares are simulated only where the broker has it.
        var hasShareTopic = topicSet[Topic.EquityQuotes] > 0;
        Topic[] topics = hasShareTopic ? [.. Topic.Inputs, Topic.EquityQuotes] : Topic.Inputs;
        var writer = MessageWriter.For(topicSet, topics, registry, stop);
        using var publisher = new FeedPublisher(connection, topicSet, writer);

        var feed = new LiveFeed(issuers, seed, TimeProvider.System)
        {
            ShareQuoted = hasShareTopic ? PublishShare : null,
            OpensWithParameters = OpensWithParameters,
        };
        foreach (var marketEvent in feed.Events(stop))
        {
            publisher.Publish(marketEvent, stop);
        }

        void PublishShare(EquityQuote quote) => publisher.Publish(quote, stop);
    }
}
