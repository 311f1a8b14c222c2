using System.Text;
using Confluent.Kafka;
using CreditStream.Kafka.Clients;
using CreditStream.Kafka.Topics;

namespace CreditStream.Acceptance;

/// <summary>
/// What happens to a cluster in its ordinary life: leaders move, one broker dies, a permission is missing.
/// </summary>
public class ClusterTests
{
    [Fact]
    public void A_leader_that_is_down_or_moves_is_never_taken_for_an_empty_partition()
    {
        using var site = new Site(alwaysEmbedded: true, partitions: 1, brokers: 2);
        var (cluster, state) = (site.Embedded, new TopicPartitionId(Topic.State, 0));
        Array.ForEach(Topic.All, topic => cluster.SetLeader(site.Prefix + topic.Name, 0, topic == Topic.State ? 2 : 1));
        using (var producer = site.Connection.Producer())
        {
            producer.Produce(site.Prefix + Topic.State.Name, new() { Key = [1], Value = [1] });
            producer.Flush();
        }

        using var client = new KafkaBrokerClient(site.Connection, "a", TimeSpan.FromSeconds(10));
        (long, long)? Offsets()
        {
            try
            {
                return client.QueryOffsets(state);
            }
            catch (BrokerException e) when (e.Recovery == RecoveryAction.Retry)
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

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_recreated_topic_stops_the_worker_and_once_accepted_loses_no_quote(bool withIds, bool whileRunning)
    {
        const short MetadataRequest = 3;
        const short FetchRequest = 1;
        using var site = new Site(alwaysEmbedded: true, partitions: 1);
        if (!withIds)
        {
            site.Embedded.LimitVersions(MetadataRequest, 9);
            site.Embedded.LimitVersions(FetchRequest, 11);
        }

        static IEnumerable<byte[]> Quotes(int first, int count) =>
            Enumerable
                .Range(first, count)
                .Select(second =>
                    Encoding.UTF8.GetBytes(
                        $$"""{"time":{{1_736_154_000_000_000 + (1_000_000L * second)}},"bond_id":"A","bid":99}"""
                    )
                );

        site.Produce(
            Topic.Bonds,
            """{"bond_id":"A","issuer":"ACME","currency":"EUR","coupon_pct":3,"maturity":"2030-01-06"}"""u8.ToArray()
        );
        site.Produce(
            Topic.Curves,
            """{"time":"2025-01-06T08:00:00Z","currency":"EUR","curve":"benchmark","points":[{"tenor":"5Y","rate_pct":2}]}"""u8.ToArray()
        );
        site.Produce(Topic.BondQuotes, Quotes(0, 1392));
        var (worker, url) = site.Worker("a", "classic");
        Eventually.True(() => Http.Metric(url, "creditstream_events_total", "bond_quote") == 1392, () => worker.Error);
        if (!whileRunning)
        {
            worker.Signal("TERM").Wait().Succeeded();
        }

        site.Embedded.Recreate(site.Prefix + "bond-quotes", 1);
        Thread.Sleep(withIds ? 0 : 500);
        site.Produce(Topic.BondQuotes, Quotes(2000, 2000));
        var stopped = (whileRunning ? worker : site.Worker("a", "classic").Process).Wait();
        Assert.Equal(1, stopped.ExitCode);
        Assert.Contains("--accept-recreated bond-quotes", stopped.Error);

        worker = site.Worker("a", "classic", "--accept-recreated", "bond-quotes").Process;
        Eventually.True(
            () => site.Tail("bond-spreads").LastBy("time").Count == 3392,
            () => $"{site.Tail("bond-spreads").Count} rows.\n{stopped.Error}\n{worker.Error}",
            seconds: 30
        );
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
