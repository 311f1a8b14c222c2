using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Embedded;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using Microsoft.Extensions.Logging.Abstractions;

namespace CreditStream.Benchmarks;

/// <summary>An embedded broker with the product's topics and a feed into them.</summary>
internal sealed class Cluster : IDisposable
{
    private readonly EmbeddedBroker _broker = new();

    /// <param name="partitions">
    /// Of every topic that may have several, so that none outgrows the 5 MiB that the broker keeps of each.
    /// </param>
    public Cluster(int partitions)
    {
        TopicSet = new TopicSet(
            "bench.",
            Topic.All.ToDictionary(topic => topic, topic => topic.ByIssuer || topic == Topic.Bonds ? partitions : 1)
        );
        _broker.CreateTopics(TopicSet);
        Connection = new Connection(
            _broker.Bootstrap,
            TopicSet.Prefix,
            new Dictionary<string, string>(),
            NullLogger.Instance
        );
        Feed = new FeedPublisher(
            Connection,
            TopicSet,
            MessageWriter.For(TopicSet, Topic.Inputs, null, CancellationToken.None)
        );
    }

    public EmbeddedBroker Broker => _broker;

    public TopicSet TopicSet { get; }

    public Connection Connection { get; }

    public FeedPublisher Feed { get; }

    /// <returns>How many were bond quotes.</returns>
    public int Publish(IEnumerable<MarketEvent> events)
    {
        var quotes = 0;
        foreach (var e in events)
        {
            Feed.Publish(e, CancellationToken.None);
            quotes += e.Kind == EventKind.BondQuote ? 1 : 0;
        }

        Feed.Flush(CancellationToken.None);
        return quotes;
    }

    /// <summary>Sends events without waiting for the broker to take them.</summary>
    public void Send(List<MarketEvent> events) => events.ForEach(e => Feed.Publish(e, CancellationToken.None));

    /// <summary>Sends each tick when its own time comes, catching up without a pause if it is ever behind.</summary>
    public long PublishLive(TickMarket market, TimeSpan duration, Action everySecond = null)
    {
        var (sent, end, nextSecond) = (0L, market.Time + duration, market.Time);
        for (; market.Time < end; sent++)
        {
            if (market.Time >= nextSecond)
            {
                nextSecond = nextSecond.AddSeconds(1);
                everySecond?.Invoke();
            }

            var tick = market.Tick();
            while (DateTime.UtcNow < tick.Time)
            {
                Thread.Sleep(1);
            }

            Feed.Publish(tick, CancellationToken.None);
        }

        Feed.Flush(CancellationToken.None);
        return sent;
    }

    public void Dispose()
    {
        Feed.Dispose();
        _broker.Dispose();
    }
}
