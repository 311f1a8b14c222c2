using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace CreditStream.Kafka;

/// <summary>
/// A broker inside this process, on a random loopback port, that other processes can join. It is for demos and
/// tests: it keeps 5 MiB for each partition, in memory, and it neither compacts nor honours transactions.
/// </summary>
internal sealed class EmbeddedBroker : IDisposable
{
    private readonly nint _host = MockCluster.CreateHost();
    private readonly nint _cluster;

    public EmbeddedBroker(int sessionTimeoutMs = 6000, int brokers = 1)
    {
        _cluster = _host == 0 ? 0 : MockCluster.Create(_host, brokers);
        Bootstrap =
            _cluster == 0
                ? throw new RefusalException("The embedded broker could not listen on a loopback port.")
                : Marshal.PtrToStringUTF8(MockCluster.Bootstraps(_cluster))!;

        // Clients ask the controller for topics' ids, and a mock cluster starts without one.
        MockCluster.SetController(_cluster, 1);
        MockCluster.SetInitialRebalanceDelay(_cluster, 100);
        MockCluster.SetSessionTimeout(_cluster, sessionTimeoutMs);
        MockCluster.SetHeartbeatInterval(_cluster, 200);
    }

    public string Bootstrap { get; }

    public void CreateTopics(TopicSet topicSet)
    {
        foreach (var topic in Topic.All.Where(topic => topicSet[topic] > 0))
        {
            Check(MockCluster.CreateTopic(_cluster, topicSet.NameOf(topic), topicSet[topic], 1));
        }
    }

    /// <summary>Replaces a topic with an empty one of the same name and a new id.</summary>
    public void Recreate(string topic, int partitions)
    {
        Check(MockCluster.DeleteTopic(_cluster, topic));
        Check(MockCluster.CreateTopic(_cluster, topic, partitions, 1));
    }

    /// <summary>Makes the broker speak one kind of request as an older one would. A highest version of -1 removes it.</summary>
    public void LimitVersions(short apiKey, short highest) =>
        Check(MockCluster.SetApiVersions(_cluster, apiKey, Math.Min(highest, (short)0), highest));

    /// <summary>How many requests of one kind arrive while an action runs.</summary>
    public int CountRequests(short apiKey, Action during)
    {
        MockCluster.StartTracking(_cluster);
        during();
        var requests = MockCluster.TrackedRequests(_cluster, out var count);
        var matching = Enumerable
            .Range(0, (int)count)
            .Count(index => MockCluster.ApiKeyOf(Marshal.ReadIntPtr(requests, index * nint.Size)) == apiKey);
        MockCluster.DestroyRequests(requests, count);
        MockCluster.StopTracking(_cluster);
        return matching;
    }

    public void SetReachable(bool reachable, int broker = 1) =>
        Check(reachable ? MockCluster.SetUp(_cluster, broker) : MockCluster.SetDown(_cluster, broker));

    public void SetLeader(string topic, int partition, int broker) =>
        Check(MockCluster.SetLeader(_cluster, topic, partition, broker));

    /// <summary>Makes the next requests of one kind fail, or with a count of zero lets them succeed again.</summary>
    public void FailRequests(short apiKey, ErrorCode error, int count)
    {
        MockCluster.ClearRequestErrors(_cluster, apiKey);
        MockCluster.PushRequestErrors(_cluster, apiKey, (nuint)count, [.. Enumerable.Repeat((int)error, count)]);
    }

    public void Dispose()
    {
        MockCluster.Destroy(_cluster);
        MockCluster.DestroyHost(_host);
    }

    private static void Check(int code)
    {
        if (code != 0)
        {
            throw new KafkaException((ErrorCode)code);
        }
    }
}
