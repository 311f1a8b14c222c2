using System.Text;
using Confluent.Kafka;
using CreditStream.Models;

namespace CreditStream.Kafka;

/// <summary>Sends events to the input topics, each quote straight to its issuer's partition; and whatever else is written outside a transaction.</summary>
internal sealed class FeedPublisher(Connection connection, TopicSet topicSet, MessageWriter writer) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly IProducer<byte[]?, byte[]?> _producer = connection.Producer();
    private readonly Dictionary<string, string> _issuerOfBond = [];
    private readonly Dictionary<Topic, Row> _rows = Topic
        .Inputs.Concat(Topic.Optional)
        .Append(Topic.Rejected)
        .ToDictionary(topic => topic, topic => new Row(topic.Layout!));
    private volatile string? _failure;
    private bool _referenceInFlight;

    /// <summary>Notes a bond whose terms are already in the topic, so that its quotes need no forwarding.</summary>
    public void Learn(Bond bond) => _issuerOfBond[bond.Id] = bond.Issuer;

    public void Publish(in MarketEvent e, CancellationToken cancellation)
    {
        // Topics have no order between them. Waiting here lets a running worker see a curve before the quotes that it prices.
        var topic = Topic.For(e.Kind);
        if (topic.ByIssuer && _referenceInFlight)
        {
            Flush(cancellation);
        }

        _referenceInFlight |= !topic.ByIssuer;
        if (e.Bond is { } bond)
        {
            Learn(bond);
        }

        var key = e.Kind switch
        {
            EventKind.BondQuote => _issuerOfBond.GetValueOrDefault(e.BondQuote.BondId) ?? e.BondQuote.BondId,
            EventKind.CdsQuote => e.CdsQuote.Issuer,
            EventKind.Curve => e.Curve.Currency,
            EventKind.Parameters => MessageWriter.KeyOf(e.Parameters.Issuer, e.Parameters.Currency),
            _ => e.BondId,
        };
        Send(topic, key, _rows[topic].Fill(e), cancellation);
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
        var start = Environment.TickCount64;
        while (_producer.Flush(TimeSpan.FromMilliseconds(1)) > 0)
        {
            CheckProgress(start, cancellation);
        }

        _referenceInFlight = false;
        CheckProgress(Environment.TickCount64, CancellationToken.None);
    }

    public void Dispose() => _producer.Dispose();

    private void Send(Topic topic, string key, Row row, CancellationToken cancellation)
    {
        var partition = new TopicPartition(topicSet.NameOf(topic), Routing.PartitionOf(key, topicSet[topic]));
        var message = new Message<byte[]?, byte[]?>
        {
            Key = Encoding.UTF8.GetBytes(key),
            Value = writer.Encode(topic, row),
        };
        var start = Environment.TickCount64;
        CheckProgress(start, cancellation);

        // The first attempt is made directly, which spares each record the cost of a retry policy.
        try
        {
            _producer.Produce(partition, message, OnDelivery);
        }
        catch (KafkaException e) when (ProducerQueue.IsFull(e))
        {
            var policy = ProducerQueue.WaitForRoom with { OnRetry = (_, _) => CheckProgress(start, cancellation) };
            policy.Run(() => _producer.Produce(partition, message, OnDelivery), cancellation);
        }
    }

    private void OnDelivery(DeliveryReport<byte[]?, byte[]?> report) =>
        _failure ??= report.Error.IsError ? report.Error.Reason : null;

    private void CheckProgress(long waitingSince, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_failure is not null || Environment.TickCount64 - waitingSince > Patience.TotalMilliseconds)
        {
            throw new BrokerException(
                RecoveryAction.Retry,
                $"The broker at {connection.Bootstrap} did not take every record: {_failure ?? connection.LastError ?? "it does not answer"}"
            );
        }
    }
}
