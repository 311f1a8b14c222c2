using System.Text;
using CreditStream.Formats.Inputs;
using CreditStream.Formats.Mappings;
using CreditStream.Formats.Rows;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Messages;
using CreditStream.Kafka.Retries;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Transactions;

/// <summary>
/// Everything that a worker writes goes through here, into a transaction that the first record opens.
/// </summary>
internal sealed class TransactionalWriter(
    IBrokerClient client,
    BrokerCalls calls,
    TopicSet topicSet,
    MessageWriter writer,
    TimeProvider clock
)
{
    private readonly Row _bond = new(Layouts.BondSpread);
    private readonly Row _issuer = new(Layouts.IssuerSpread);
    private readonly Row _status = new(Layouts.IssuerStatus);
    private readonly Row _alert = new(Layouts.Alert);
    private readonly Row _rejected = new(Layouts.Rejected);
    private readonly Row _parameters = new(Layouts.Parameters);
    private readonly Row _hazard = new(Layouts.HazardNode);
    private readonly Row _basis = new(Layouts.BondBasis);
    private long _openedAt;

    public bool IsOpen { get; private set; }

    /// <summary>The age of the open transaction, or zero when there is none.</summary>
    public TimeSpan OpenFor => IsOpen ? clock.GetElapsedTime(_openedAt) : TimeSpan.Zero;

    public void Publish(int partition, in BondSpread spread) =>
        Publish(Topic.BondSpreads, partition, spread.Bond.Id, _bond.Fill(spread));

    public void Publish(int partition, in IssuerSpread spread) =>
        Publish(Topic.IssuerSpreads, partition, spread.Issuer, _issuer.Fill(spread));

    public void Publish(int partition, IssuerReport report)
    {
        var key = RecordKeys.OfIssuer(report.Issuer, report.Currency);
        Publish(Topic.IssuerStatus, partition, key, _status.Fill(report));
    }

    public void Publish(int partition, LiquidityAlert alert) =>
        Publish(Topic.Alerts, partition, alert.Issuer, _alert.Fill(alert));

    public void Publish(int partition, Rejection rejection) =>
        Publish(Topic.Rejected, partition, rejection.Origin.Source, _rejected.Fill(rejection));

    public void Publish(int partition, IssuerBasis basis)
    {
        foreach (var node in basis.HazardCurve)
        {
            Publish(Topic.HazardCurves, partition, node.Issuer, _hazard.Fill(node));
        }

        foreach (var bond in basis.Bonds)
        {
            Publish(Topic.BondBasis, partition, bond.BondId, _basis.Fill(bond));
        }
    }

    public void Publish(ModelParameters parameters)
    {
        var key = RecordKeys.OfIssuer(parameters.Issuer, parameters.Currency);
        var partition = Routing.PartitionOf(key, topicSet[Topic.Parameters]);
        Publish(Topic.Parameters, partition, key, _parameters.Fill(parameters));
    }

    public void DeleteStatus(int partition, IssuerKey issuer) =>
        Publish(Topic.IssuerStatus, partition, RecordKeys.OfIssuer(issuer.Id, issuer.Currency), row: null);

    public void Forward(FetchedRecord record, int partition) =>
        Send(record.TopicPartition with { Partition = partition }, record.Key, record.Value, forwarded: true);

    public void Send(TopicPartitionId destination, byte[]? key, byte[]? value, bool forwarded = false)
    {
        if (!IsOpen)
        {
            _openedAt = clock.GetTimestamp();
            calls.Make(client.Begin);
            IsOpen = true;
        }

        // The first attempt is made directly, so that a tick allocates nothing for the sake of a retry.
        try
        {
            client.Send(destination, key, value, forwarded);
        }
        catch (BrokerException e) when (BrokerException.IsRetriable(e))
        {
            SendAgain(destination, key, value, forwarded);
        }
    }

    /// <summary>Returns once the broker has everything sent so far.</summary>
    public void Flush() => calls.Make(client.Flush);

    /// <summary>Commits the open transaction with the group's offsets.</summary>
    public void Commit(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets)
    {
        // The group checks membership when it takes the offsets. The broker must have everything by then, so that a
        // successor's restore waits for it.
        Flush();
        calls.Make(() => client.SendOffsets(offsets));
        calls.Make(client.Commit);
        IsOpen = false;
    }

    /// <summary>Aborts the open transaction, if there is one.</summary>
    public void Abort()
    {
        if (IsOpen)
        {
            calls.Make(client.Abort);
            IsOpen = false;
        }
    }

    /// <summary>Throws the producer away. Initializing the next one settles the transaction that it leaves.</summary>
    public void ReplaceProducer(TimeSpan transactionTimeout)
    {
        IsOpen = false;
        client.ReplaceProducer(transactionTimeout);
    }

    /// <summary>Fences earlier producers with this worker's id, and settles the transaction that they left.</summary>
    public void InitializeProducer() => calls.Make(client.InitTransactions);

    private void SendAgain(TopicPartitionId destination, byte[]? key, byte[]? value, bool forwarded) =>
        calls.Make(() => client.Send(destination, key, value, forwarded));

    private void Publish(Topic topic, int partition, string key, Row? row)
    {
        var destination = new TopicPartitionId(topic, partition % topicSet[topic]);
        Send(destination, Encoding.UTF8.GetBytes(key), row is null ? null : writer.Encode(topic, row));
    }
}
