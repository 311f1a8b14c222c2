using System.Runtime.InteropServices;
using Confluent.Kafka;
using CreditStream.Kafka.Topics;

namespace CreditStream.Kafka.Embedded;

/// <summary>
/// A broker inside this process, on a random loopback port, that other processes can join. It is for demos and
/// tests: it keeps 5 MiB for each partition, in memory, and it neither compacts nor honours transactions.
/// </summary>
internal sealed class EmbeddedBroker : IDisposable
{
    private const int FirstBroker = 1;
    private const int ReplicationFactor = 1;

    // A real broker waits seconds for both, which would slow every demo and test.
    private const int InitialRebalanceDelayMs = 100;
    private const int HeartbeatIntervalMs = 200;

    private readonly nint _host = MockCluster.CreateHost();
    private readonly nint _cluster;

    public EmbeddedBroker(int sessionTimeoutMs = 6000, int brokers = 1)
    {
        _cluster = _host == nint.Zero ? nint.Zero : MockCluster.Create(_host, brokers);
        if (_cluster == nint.Zero)
        {
            throw new RefusalException("The embedded broker could not listen on a loopback port.");
        }

        Bootstrap = Marshal.PtrToStringUTF8(MockCluster.Bootstraps(_cluster))!;

        // Clients ask the controller for topics' ids, and a mock cluster starts without one.
        MockCluster.SetController(_cluster, FirstBroker);
        MockCluster.SetInitialRebalanceDelay(_cluster, InitialRebalanceDelayMs);
        MockCluster.SetSessionTimeout(_cluster, sessionTimeoutMs);
        MockCluster.SetHeartbeatInterval(_cluster, HeartbeatIntervalMs);
    }

    public string Bootstrap { get; }

    public void CreateTopics(TopicSet topicSet)
    {
        foreach (var topic in Topic.All.Where(topicSet.Has))
        {
            CreateTopic(topicSet.NameOf(topic), topicSet[topic]);
        }
    }

    /// <summary>Replaces a topic with an empty one of the same name and a new id.</summary>
    public void Recreate(string topic, int partitions)
    {
        Check(MockCluster.DeleteTopic(_cluster, topic));
        CreateTopic(topic, partitions);
    }

    /// <summary>Makes the broker speak one kind of request as an older one would.</summary>
    /// <param name="apiKey">The kind of request, by its number in Kafka's protocol.</param>
    /// <param name="highest">The highest version that is left, or -1 to remove the request.</param>
    public void LimitVersions(short apiKey, short highest)
    {
        var lowest = Math.Min(highest, (short)0);
        Check(MockCluster.SetApiVersions(_cluster, apiKey, lowest, highest));
    }

    /// <summary>How many requests of one kind arrive while an action runs.</summary>
    public int CountRequests(short apiKey, Action during)
    {
        MockCluster.StartTracking(_cluster);
        during();
        var requests = MockCluster.TrackedRequests(_cluster, out var count);
        var matching = 0;
        for (var i = 0; i < (int)count; i++)
        {
            var request = Marshal.ReadIntPtr(requests, i * nint.Size);
            if (MockCluster.ApiKeyOf(request) == apiKey)
            {
                matching++;
            }
        }

        MockCluster.DestroyRequests(requests, count);
        MockCluster.StopTracking(_cluster);
        return matching;
    }

    public void SetReachable(bool reachable, int broker = FirstBroker) =>
        Check(reachable ? MockCluster.SetUp(_cluster, broker) : MockCluster.SetDown(_cluster, broker));

    public void SetLeader(string topic, int partition, int broker) =>
        Check(MockCluster.SetLeader(_cluster, topic, partition, broker));

    /// <summary>Makes the next requests of one kind fail, or with a count of zero lets them succeed again.</summary>
    public void FailRequests(short apiKey, ErrorCode error, int count)
    {
        var errors = Enumerable.Repeat((int)error, count).ToArray();
        MockCluster.ClearRequestErrors(_cluster, apiKey);
        MockCluster.PushRequestErrors(_cluster, apiKey, (nuint)count, errors);
    }

    public void Dispose()
    {
        MockCluster.Destroy(_cluster);
        MockCluster.DestroyHost(_host);
    }

    private static void Check(int code)
    {
        var error = (ErrorCode)code;
        if (error != ErrorCode.NoError)
        {
            throw new KafkaException(error);
        }
    }

    private void CreateTopic(string name, int partitions) =>
        Check(MockCluster.CreateTopic(_cluster, name, partitions, ReplicationFactor));
}
