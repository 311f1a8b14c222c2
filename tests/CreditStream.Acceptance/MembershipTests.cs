namespace CreditStream.Acceptance;

public class MembershipTests
{
    private const short ConsumerGroupHeartbeat = 68;

    [Theory]
    [InlineData("classic")]
    [InlineData("consumer")]
    public void A_member_with_no_partitions_is_ready(string protocol)
    {
        using var site = new Site(alwaysEmbedded: true, partitions: 1);
        string[] workers = [site.Worker("a", protocol).Url, site.Worker("b", protocol).Url];
        Eventually.True(() =>
            workers.All(url => Http.Get(url + "/readyz").Status == 200)
            && workers.Sum(url => Http.Metric(url, "creditstream_partitions", "running")) == 1
        );
    }

    [Fact]
    public void A_worker_that_cannot_join_a_Kafka_3_broker_is_never_ready()
    {
        using var site = new Site(alwaysEmbedded: true, partitions: 1);
        site.Embedded.LimitVersions(ConsumerGroupHeartbeat, -1);
        var (worker, url) = site.Worker("a", "consumer");
        Eventually.True(() =>
        {
            Assert.NotEqual(200, Http.Get(url + "/readyz").Status);
            return worker.Error.Contains("must be Kafka 4", StringComparison.Ordinal) || worker.HasExited;
        });
        Assert.Equal((503, "joining the group\n"), Http.Get(url + "/readyz"));
    }
}
