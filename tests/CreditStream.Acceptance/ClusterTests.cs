using Confluent.Kafka;

namespace CreditStream.Acceptance;

/// <summary>What happens to a cluster in its ordinary life: leaders move, one broker dies, a permission is missing.</summary>
public class ClusterTests
{
    [Fact]
    public void A_leader_that_is_down_or_moves_is_never_taken_for_an_empty_partition()
    {
        using var site = new Site(alwaysEmbedded: true, partitions: 1, brokers: 2);
        var (cluster, state) = (site.Embedded, new Shard(Topic.State, 0));
        Array.ForEach(Topic.All, topic => cluster.SetLeader(site.Prefix + topic.Name, 0, topic == Topic.State ? 2 : 1));
        using (var producer = site.Connection.Producer())
        {
            producer.Produce(site.Prefix + Topic.State.Name, new() { Key = [1], Value = [1] });
            producer.Flush();
        }

        using var client = new KafkaLogClient(site.Connection, "a");
        (long, long)? Offsets()
        {
            try
            {
                return client.QueryOffsets(state);
            }
            catch (LogException e) when (e.Recovery == Recovery.Retry)
            {
                return null;
            }
        }

        Assert.Equal((0, 1), Offsets());
        cluster.SetReachable(false, broker: 2);
        Assert.Null(Offsets());
        cluster.SetLeader(site.Prefix + Topic.State.Name, 0, 1);
        Eventually.True(() => Offsets() == (0, 1), () => "The new leader was not found.", seconds: 30);

        // The same leader under a new epoch.
        cluster.SetReachable(true, broker: 2);
        cluster.SetLeader(site.Prefix + Topic.State.Name, 0, 2);
        cluster.SetLeader(site.Prefix + Topic.State.Name, 0, 1);
        Eventually.True(() => Offsets() == (0, 1), () => "The new epoch was not found.", seconds: 30);
    }

    [Fact]
    public void A_worker_with_no_partitions_is_ready()
    {
        using var site = new Site(alwaysEmbedded: true, partitions: 1);
        string[] workers = [site.Worker("a").Url, site.Worker("b").Url];
        Eventually.True(() => workers.All(url => Http.Get(url + "/readyz").Status == 200));
        Assert.Equal(1, workers.Sum(url => Http.Metric(url, "creditstream_partitions", "running")));
    }

    [Fact]
    public void A_missing_write_permission_is_a_refusal_and_not_a_loop()
    {
        using var scratch = new Scratch();
        using var site = new Site(alwaysEmbedded: true);
        Tool.Run("simulate", "--out", scratch.Root).Succeeded();
        Tool.Run(["publish", scratch.Root, .. site.Flags]).Succeeded();
        site.Embedded.FailRequests(apiKey: 0, ErrorCode.TopicAuthorizationFailed, 10_000);
        var finished = site.Worker().Process.Wait();
        Assert.Equal(1, finished.ExitCode);
        Assert.Contains("Kafka refused the worker (TopicAuthorizationFailed)", finished.Error);
    }
}
