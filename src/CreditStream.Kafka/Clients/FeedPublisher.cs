using System.Text;
using Confluent.Kafka;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Topics;
using CreditStream.Models.Runs;

namespace CreditStream.Kafka.Clients;

/// <summary>
/// Sends everything that is written outside a transaction. Most of it is events for the input topics, where each
/// quote goes straight to its issuer's partition.
/// </summary>
internal sealed class FeedPublisher(Connection connection, TopicSet topicSet, MessageWriter writer) : IDisposable
{
    /// <summary>How long the broker may keep one call waiting before the publisher gives up.</summary>
    private static readonly TimeSpan DeliveryTimeout = TimeSpan.FromSeconds(60);

    private static readonly Topic[] WritableTopics = [.. Topic.Inputs, .. Topic.Opinions, Topic.Rejected];

    private readonly IProducer<byte[]?, byte[]?> _producer = connection.Producer();
    private readonly Dictionary<string, string> _issuerOfBond = [];
    private readonly Dictionary<Topic, Row> _rows = WritableTopics.ToDictionary(
        topic => topic,
        topic => new Row(topic.Layout!)
    );

    /// <summary>The first delivery that failed. It is set on the producer's thread.</summary>
    private volatile string? _failure;

    /// <summary>Whether terms, parameters or curves have been sent since the last flush.</summary>
    private bool _hasReferenceDataInFlight;

    /// <summary>Notes a bond whose terms are already in the topic, so that its quotes need no forwarding.</summary>
    public void Learn(Bond bond) => _issuerOfBond[bond.Id] = bond.Issuer;

    public void Publish(in MarketEvent e, CancellationToken cancellation)
    {
        var topic = Topic.For(e.Kind);
        if (!topic.ByIssuer)
        {
            _hasReferenceDataInFlight = true;
        }
        else if (_hasReferenceDataInFlight)
        {
            // Topics have no order between them. This wait lets a worker see a curve before the quotes that it prices.
            Flush(cancellation);
        }

        if (e.Bond is { } bond)
        {
            Learn(bond);
        }

        Send(topic, KeyOf(e), _rows[topic].Fill(e), cancellation);
    }

    public void Publish(Rejection rejection, CancellationToken cancellation) =>
        Send(Topic.Rejected, rejection.Origin.Source, _rows[Topic.Rejected].Fill(rejection), cancellation);

    public void Publish(EquityQuote quote, CancellationToken cancellation) =>
        Send(Topic.EquityQuotes, quote.Issuer, _rows[Topic.EquityQuotes].Fill(quote), cancellation);

    public void Publish(ModelView view, CancellationToken cancellation) =>
        Send(Topic.ModelViews, view.Issuer ?? "", _rows[Topic.ModelViews].Fill(view), cancellation);

    /// <summary>Returns once the broker has everything.</summary>
    public void Flush(CancellationToken cancellation)
    {
        var startedAt = Environment.TickCount64;
        while (!ProducerQueue.TryFlush(_producer))
        {
            CheckProgress(startedAt, cancellation);
        }

        _hasReferenceDataInFlight = false;
        if (_failure is not null)
        {
            throw NotDelivered();
        }
    }

    public void Dispose() => _producer.Dispose();

    /// <summary>
    /// A bond's quote is keyed by its issuer where that is known, which spares a worker forwarding it.
    /// </summary>
    private string KeyOf(in MarketEvent e)
    {
        if (e.Kind == EventKind.BondQuote && _issuerOfBond.TryGetValue(e.BondId, out var issuer))
        {
            return issuer;
        }

        return InputMapping.For(e.Kind).KeyOf(e);
    }

    private void Send(Topic topic, string key, Row row, CancellationToken cancellation)
    {
        var partition = Routing.PartitionOf(key, topicSet[topic]);
        var destination = new TopicPartition(topicSet.NameOf(topic), partition);
        var message = new Message<byte[]?, byte[]?>
        {
            Key = Encoding.UTF8.GetBytes(key),
            Value = writer.Encode(topic, row),
        };
        var startedAt = Environment.TickCount64;
        CheckProgress(startedAt, cancellation);

        // The first attempt is made directly, which spares each record the cost of a retry policy.
        try
        {
            _producer.Produce(destination, message, OnDelivery);
        }
        catch (KafkaException e) when (ProducerQueue.IsFull(e))
        {
            SendWhenThereIsRoom(destination, message, startedAt, cancellation);
        }
    }

    private void SendWhenThereIsRoom(
        TopicPartition destination,
        Message<byte[]?, byte[]?> message,
        long startedAt,
        CancellationToken cancellation
    )
    {
        var policy = ProducerQueue.WaitForRoom with { OnRetry = (_, _) => CheckProgress(startedAt, cancellation) };
        policy.Run(() => _producer.Produce(destination, message, OnDelivery), cancellation);
    }

    private void OnDelivery(DeliveryReport<byte[]?, byte[]?> report)
    {
        if (report.Error.IsError)
        {
            _failure ??= report.Error.Reason;
        }
    }

    private void CheckProgress(long waitingSince, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var waitedMs = Environment.TickCount64 - waitingSince;
        if (_failure is not null || waitedMs > DeliveryTimeout.TotalMilliseconds)
        {
            throw NotDelivered();
        }
    }

    private BrokerException NotDelivered()
    {
        var cause = _failure ?? connection.LastError ?? "it does not answer";
        var message = $"The broker at {connection.Bootstrap} did not take every record: {cause}";
        return new BrokerException(RecoveryAction.Retry, message);
    }
}
