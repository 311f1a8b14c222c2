using System.Text;

namespace CreditStream.Kafka;

/// <summary>Everything that a worker writes goes through here, into a transaction that the first record opens.</summary>
internal sealed class TransactionalWriter(
    IBrokerClient log,
    Patience patience,
    TopicSet topicSet,
    MessageWriter writer,
    TimeProvider clock
)
{
    private readonly Row _bond = new(Layouts.BondSpread),
        _issuer = new(Layouts.IssuerSpread),
        _status = new(Layouts.IssuerStatus),
        _rejected = new(Layouts.Rejected);
    private readonly Row _alert = new(Layouts.Alert),
        _parameters = new(Layouts.Parameters);

    private long _openedAt;

    public bool IsOpen { get; set; }

    /// <summary>The age of the open transaction, or zero when there is none.</summary>
    public TimeSpan OpenFor => IsOpen ? clock.GetElapsedTime(_openedAt) : TimeSpan.Zero;

    public void Publish(int lane, in BondSpread spread) =>
        Publish(Topic.BondSpreads, lane, spread.Bond.Id, _bond.Fill(spread));

    public void Publish(int lane, in IssuerSpread spread) =>
        Publish(Topic.IssuerSpreads, lane, spread.Issuer, _issuer.Fill(spread));

    public void Publish(int lane, IssuerReport report) =>
        Publish(Topic.IssuerStatus, lane, MessageWriter.KeyOf(report.Issuer, report.Currency), _status.Fill(report));

    public void Publish(int lane, LiquidityAlert alert) =>
        Publish(Topic.Alerts, lane, alert.Issuer, _alert.Fill(alert));

    public void Publish(int lane, Rejection rejection) =>
        Publish(Topic.Rejected, lane, rejection.Origin.Source, _rejected.Fill(rejection));

    public void Publish(ModelParameters parameters)
    {
        var key = MessageWriter.KeyOf(parameters.Issuer, parameters.Currency);
        Publish(
            Topic.Parameters,
            Routing.PartitionOf(key, topicSet[Topic.Parameters]),
            key,
            _parameters.Fill(parameters)
        );
    }

    public void Withdraw(int lane, string issuer, string currency) =>
        Publish(Topic.IssuerStatus, lane, MessageWriter.KeyOf(issuer, currency), null);

    public void Forward(FetchedRecord record, int partition) =>
        Send(record.TopicPartition with { Partition = partition }, record.Key, record.Value, forwarded: true);

    public void Send(TopicPartitionId topicPartition, byte[]? key, byte[]? value, bool forwarded = false)
    {
        if (!IsOpen)
        {
            _openedAt = clock.GetTimestamp();
            patience.Until(log.Begin);
            IsOpen = true;
        }

        try
        {
            log.Send(topicPartition, key, value, forwarded);
        }
        catch (BrokerException e) when (e.Recovery == RecoveryAction.Retry)
        {
            SendPatiently(topicPartition, key, value, forwarded);
        }
    }

    // Apart from Send, so that the usual case allocates no closure.
    private void SendPatiently(TopicPartitionId topicPartition, byte[]? key, byte[]? value, bool forwarded) =>
        patience.Until(() => log.Send(topicPartition, key, value, forwarded));

    private void Publish(Topic topic, int lane, string key, Row? row) =>
        Send(
            new TopicPartitionId(topic, lane % topicSet[topic]),
            Encoding.UTF8.GetBytes(key),
            row is null ? null : writer.Encode(topic, row)
        );
}
