using CreditStream.Kafka.Groups;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Clients;

/// <summary>A worker's Confluent.Kafka clients. Each call goes to the one that does that job.</summary>
internal sealed class KafkaBrokerClient : IBrokerClient
{
    private readonly Connection _connection;
    private readonly TransactionalProducer _producer;
    private readonly GroupMember _member;
    private readonly Watermarks _watermarks;
    private readonly PartitionReader _reader;
    private readonly TopicIds _topicIds;

    public KafkaBrokerClient(Connection connection, string instanceId, TimeSpan transactionTimeout)
    {
        var transactionalId = $"{connection.GroupId}.{instanceId}";
        _connection = connection;
        _producer = new TransactionalProducer(connection, transactionalId, transactionTimeout);
        _member = new GroupMember(connection);
        _watermarks = new Watermarks(connection);
        _reader = new PartitionReader(connection);
        _topicIds = new TopicIds(connection);
    }

    public long Disconnects => _connection.Disconnects;

    public bool IsMember => _member.IsMember;

    public void PollGroup(IPartitionOwner owner) => _member.Poll(owner);

    public void StartReading(TopicPartitionId topicPartition, long offset) => _reader.Start(topicPartition, offset);

    public void StopReading(TopicPartitionId topicPartition) => _reader.Stop(topicPartition);

    public FetchedRecord? Read(TimeSpan wait) => _reader.Read(wait);

    public long KnownEnd(TopicPartitionId topicPartition) => _reader.KnownEnd(topicPartition);

    public string? KnownId(Topic topic) => _topicIds.Find(topic);

    public void RefreshIds() => _topicIds.Refresh();

    public (long Start, long End) QueryOffsets(TopicPartitionId topicPartition) => _watermarks.Query(topicPartition);

    public void InitTransactions() => _producer.InitTransactions();

    public void Begin() => _producer.Begin();

    public void Send(TopicPartitionId topicPartition, byte[]? key, byte[]? value, bool forwarded = false) =>
        _producer.Send(topicPartition, key, value, forwarded);

    public void Flush() => _producer.Flush();

    public void SendOffsets(IEnumerable<(TopicPartitionId TopicPartition, long Next)> offsets) =>
        _producer.SendOffsets(offsets, _member);

    public void Commit() => _producer.Commit();

    public void Abort() => _producer.Abort();

    public void ReplaceProducer(TimeSpan transactionTimeout) => _producer.Replace(transactionTimeout);

    /// <summary>The clients close side by side, since each may wait for a broker that is gone.</summary>
    public void Dispose()
    {
        _producer.StopSending();
        Task[] closing =
        [
            _member.LeaveAsync(),
            _producer.DisposeAsync().AsTask(),
            Task.Run(_reader.Dispose),
            Task.Run(_watermarks.Dispose),
            Task.Run(_topicIds.Dispose),
        ];
        Task.WaitAll(closing, Connection.LeaveTimeout);
    }
}
