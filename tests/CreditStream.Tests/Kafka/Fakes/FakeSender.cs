using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>
/// The real <see cref="RecordSender"/> and its thread, in front of a fake producer that can refuse a record.
/// </summary>
internal sealed class FakeSender : IDisposable
{
    private readonly RecordSender _sender;

    /// <summary>No real record has this value.</summary>
    private static readonly byte[] Doomed = "a record that the producer refuses"u8.ToArray();

    public FakeSender(Action<TopicPartitionId, byte[]?, byte[]?, bool> produce) =>
        _sender = new RecordSender(
            record =>
            {
                if (record.Value.AsSpan().SequenceEqual(Doomed))
                {
                    throw new BrokerException(RecoveryAction.Abort, "injected refusal of a record");
                }

                var topic = Array.Find(Topic.All, each => each.Name == record.Partition.Topic);
                produce(
                    new TopicPartitionId(topic, record.Partition.Partition),
                    record.Key?.ToArray(),
                    record.Value?.ToArray(),
                    record.IsForwarded
                );
            },
            TimeSpan.FromMinutes(1)
        );

    /// <summary>
    /// Whether the producer will refuse the next record that has a value, when the thread gives it that.
    /// </summary>
    public bool RefusesNext { get; set; }

    public void Send(TopicPartitionId destination, byte[]? key, byte[]? value, bool isForwarded)
    {
        if (RefusesNext && value is not null)
        {
            RefusesNext = false;
            value = Doomed;
        }

        var address = new Confluent.Kafka.TopicPartition(destination.Topic.Name, destination.Partition);
        Assert.True(_sender.TrySend(new OutgoingRecord(address, key, value, isForwarded)));
    }

    public void Drain() => Assert.True(_sender.TryDrain());

    public void Discard() => _sender.Discard();

    public void Dispose() => _sender.Dispose();
}
