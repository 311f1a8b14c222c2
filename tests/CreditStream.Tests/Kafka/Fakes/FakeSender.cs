using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>
/// The real <see cref="RecordSender"/> and its thread, in front of a fake producer that can refuse a record.
/// </summary>
internal sealed class FakeSender : IDisposable
{
    private readonly RecordSender _sender;
    private readonly HashSet<byte[]> _doomed = [];

    public FakeSender(Action<TopicPartitionId, byte[]?, byte[]?, bool> produce) =>
        _sender = new RecordSender(
            record =>
            {
                if (record.Value is not null && _doomed.Remove(record.Value))
                {
                    throw new BrokerException(RecoveryAction.Abort, "injected refusal of a record");
                }

                var topic = Array.Find(Topic.All, each => each.Name == record.Partition.Topic);
                produce(
                    new TopicPartitionId(topic, record.Partition.Partition),
                    record.Key,
                    record.Value,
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
            value = [.. value];
            _doomed.Add(value);
        }

        var address = new Confluent.Kafka.TopicPartition(destination.Topic.Name, destination.Partition);
        Assert.True(_sender.TrySend(new RecordSender.Outgoing(address, key, value, isForwarded)));
    }

    public void Drain() => Assert.True(_sender.TryDrain());

    public void Discard() => _sender.Discard();

    public void Dispose() => _sender.Dispose();
}
