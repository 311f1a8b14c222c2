using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Tests.Kafka.Fakes;

/// <summary>A <see cref="FakeClient"/> behind the interface that release 0.1.0 had for its broker.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives a class from it.")]
internal class FormerClient : DispatchProxy, IPartitionOwner
{
    private static readonly Type Shard = FormerWorker.TypeOf("Shard");
    private static readonly Type Record = FormerWorker.TypeOf("LogRecord");
    private static readonly Type Kind = FormerWorker.TypeOf("FetchKind");
    private static readonly Type Owner = FormerWorker.TypeOf("IPartitionOwner");

    private readonly Dictionary<TopicPartitionId, object> _shards = [];
    private readonly Dictionary<object, TopicPartitionId> _addresses = [];
    private FakeClient _client;
    private object _owner;

    public static object Over(FakeClient client, object[] formerTopics)
    {
        var proxy = (FormerClient)Create(FormerWorker.TypeOf("ILogClient"), typeof(FormerClient));
        proxy._client = client;
        foreach (var formerTopic in formerTopics)
        {
            var topic = Topic.All.Single(each => each.Name == (string)FormerWorker.Get(formerTopic, "Name"));
            foreach (var address in client.TopicSet.PartitionsOf(topic))
            {
                proxy._shards[address] = Activator.CreateInstance(Shard, formerTopic, address.Partition);
                proxy._addresses[proxy._shards[address]] = address;
            }
        }

        return proxy;
    }

    void IPartitionOwner.Assigned(IReadOnlyList<int> partitions) => TellOwner("Assigned", partitions);

    void IPartitionOwner.Revoked(IReadOnlyList<int> partitions) => TellOwner("Revoked", partitions);

    void IPartitionOwner.Lost(IReadOnlyList<int> partitions) => TellOwner("Lost", partitions);

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        try
        {
            return targetMethod.ReturnType == typeof(void) ? Do(targetMethod.Name, args) : Ask(targetMethod.Name, args);
        }
        catch (BrokerException e)
        {
            var recovery = Enum.Parse(FormerWorker.TypeOf("Recovery"), e.Recovery.ToString());
            throw (Exception)FormerWorker.New("LogException", recovery, e.Message, null);
        }
    }

    private object? Ask(string method, object?[] args) =>
        method switch
        {
            "Read" => _client.Read((TimeSpan)args[0]) is { } record ? Former(record) : null,
            "KnownEnd" => _client.KnownEnd(_addresses[args[0]]),
            "QueryOffsets" => _client.QueryOffsets(_addresses[args[0]]),
            "get_Disconnects" => _client.Disconnects,
            _ => throw new NotSupportedException(method),
        };

    private object? Do(string method, object?[] args)
    {
        _owner = method == "PollGroup" ? args[0] : _owner;
        Action call = method switch
        {
            "PollGroup" => () => _client.PollGroup(this),
            "StartReading" => () => _client.StartReading(_addresses[args[0]], (long)args[1]),
            "StopReading" => () => _client.StopReading(_addresses[args[0]]),
            "InitTransactions" => _client.InitTransactions,
            "Begin" => _client.Begin,
            "Send" => () => _client.Send(_addresses[args[0]], (byte[])args[1], (byte[])args[2], (bool)args[3]),
            "Flush" => _client.Flush,
            "SendOffsets" => () => _client.SendOffsets(Offsets((IEnumerable)args[0])),
            "Commit" => _client.Commit,
            "Abort" => _client.Abort,
            "ReplaceProducer" => () => _client.ReplaceProducer(_client.TransactionTimeout),
            _ => throw new NotSupportedException(method),
        };
        call();
        return null;
    }

    private IEnumerable<(TopicPartitionId, long)> Offsets(IEnumerable former) =>
        former.Cast<ITuple>().Select(offset => (_addresses[offset[0]], (long)offset[1]));

    private object Former(FetchedRecord record)
    {
        var kind = Enum.Parse(Kind, record.Kind.ToString());
        var former = Activator.CreateInstance(Record, kind, _shards[record.TopicPartition], record.Offset);
        FormerWorker.Set(former, "Key", record.Key);
        FormerWorker.Set(former, "Value", record.Value);
        FormerWorker.Set(former, "IsForwarded", record.IsForwarded);
        return former;
    }

    private void TellOwner(string method, IReadOnlyList<int> partitions) =>
        Owner.GetMethod(method).CreateDelegate<Action<IReadOnlyList<int>>>(_owner)(partitions);
}
